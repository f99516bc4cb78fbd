/** Acting on a session from a dialog, which may have been open while the session changed. */
import type { Moment } from '../../../core/sessions/actions.ts';
import type { Session, State } from '../../../core/sessions/state.ts';
import { sessionNamed } from '../../history/entry-form.ts';
import '../../history/reasons.ts';
import type { Uses } from '../../services.ts';
import { commit, type Outcome } from './outcome.ts';

export type Make = (state: State, session: Session, moment: Moment) => Outcome | Promise<Outcome>;

/** Makes an action of the session as it is now, and commits it. */
export type Act = (event: Event, make: Make) => Promise<void>;

/** Saves what is typed, closes the dialog and goes on. A field that cannot be used keeps it open. */
export type Leave = (event: Event, next?: (session: Session, state: State) => unknown) => void;

export const actOn =
  (services: Uses<'store' | 'moment' | 'notices'>, id: string): Act =>
  async (event, make) => {
    const moment = services.moment(event);
    const { state } = services.store;
    commit(services, await make(state, sessionNamed(state, id), moment));
  };
