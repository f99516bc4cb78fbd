/** Committing what a dialog asks for, and saying so. */
import type { Action } from '../../../core/sessions/actions.ts';
import type { Uses } from '../../services.ts';

/** The action and what to say of it. Only screen readers get what the board shows by itself. */
export type Outcome = readonly [action: Action, words: string, manner?: 'quiet'];

export function commit(
  { store, notices }: Uses<'store' | 'notices'>,
  [action, words, manner]: Outcome,
): void {
  if (store.commit(action)) notices.say(words, { quiet: manner === 'quiet' });
}
