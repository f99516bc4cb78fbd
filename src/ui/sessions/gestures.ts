/** Committing a gesture on the board, and saying what it did. */
import { runsAt, toggle, type Action, type Moment } from '../../core/sessions/actions.ts';
import type { Session } from '../../core/sessions/state.ts';
import { t } from '../../text/message.ts';
import type { Uses } from '../services.ts';

type Services = Uses<'store' | 'notices'>;

/** For what the board shows by itself: only screen readers are told. */
export function announce({ store, notices }: Services, action: Action, words: string): void {
  if (store.commit(action)) notices.say(words, { quiet: true });
}

export function toggleSession(services: Services, session: Session, moment: Moment): void {
  const { state } = services.store;
  const { id, name } = session;
  const words = runsAt(state, id, moment.at)
    ? t('Paused “{name}”', { name })
    : t('Started “{name}”', { name });
  announce(services, toggle(state, session, moment), words);
}
