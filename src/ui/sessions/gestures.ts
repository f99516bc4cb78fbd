/** Committing a gesture on the board, and saying what it did. */
import type { Action } from '../../core/sessions/actions.ts';
import { findBoard, findSession, lastStep } from '../../core/sessions/state.ts';
import type { Uses } from '../services.ts';

/** `$` is the name. The board shows the quiet ones for itself, so only screen readers get them. */
const OUTCOMES: Record<string, readonly [text: string, quiet: boolean]> = {
  add: ['Added $', true],
  start: ['Started $', true],
  pause: ['Paused $', true],
  'pause all': ['Paused all', true],
  'resume all': ['Resumed', true],
  move: ['Moved $', true],
  edit: ['Changed $', true],
  reset: ['Reset $. Its history is kept.', false],
  archive: ['Archived $', false],
  unarchive: ['Brought back $', false],
  delete: ['Deleted $', false],
  'add board': ['Added the board $', true],
  'edit board': ['Changed the board $', true],
  'delete board': ['Deleted the board $', false],
};

export function announce({ store, notices }: Uses<'store' | 'notices'>, action: Action): void {
  if (!store.commit(action)) return;
  const subject = lastStep(store.state.done)?.subject ?? '';
  const name = (findSession(store.state, subject) ?? findBoard(store.state, subject))?.name;
  const [text, quiet] = OUTCOMES[action.did ?? ''] ?? ['', true];
  notices.say(
    text.replace('$', () => `“${name}”`),
    { quiet },
  );
}
