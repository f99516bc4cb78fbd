/** Saving the session dialog. */
import type { Op } from '../log/record.ts';
import type { Action } from './actions.ts';
import { blockLength, leftAfter } from './block.ts';
import { readGoals, type GoalForm } from './goal-form.ts';
import { checkName } from './names.ts';
import { wholeNumber } from './options.ts';
import {
  boardOrFirst,
  isRunning,
  lengthOf,
  sessionsOf,
  type Session,
  type State,
} from './state.ts';

export interface SessionForm extends GoalForm {
  readonly name: string;
  readonly color: string;
}

/** A stretch that runs follows the change: it begins a block, leaves one, or has its block resized. */
function blockOps(state: State, session: Session, block: number | undefined, at: number): Op[] {
  const stretch = state.running.get(session.id);
  if (!stretch || !isRunning(stretch, at)) return [];
  const was = blockLength(session);
  const done = was === undefined || stretch.limit === undefined ? 0 : was - leftAfter(stretch, at);
  const limit = block === undefined ? null : lengthOf(stretch, at) + Math.max(0, block - done);
  return [{ op: 'edit', session: stretch.origin, interval: stretch.id, limit }];
}

/**
 * Writes only what the person changed from `initial`, so that what was changed elsewhere while the
 * dialog was open stands. Throws if a field cannot be used.
 */
export function saveSession(
  state: State,
  session: Session,
  initial: SessionForm,
  typed: SessionForm,
  at: number,
): Action {
  const others = sessionsOf(state, boardOrFirst(state, session.board)).filter(
    ({ id }) => id !== session.id,
  );
  const name =
    typed.name === initial.name ? session.name : checkName(typed.name, 'session', others);
  const [before, after] = [readGoals(initial), readGoals(typed)];
  const retargeted = after.target !== before.target;
  const options = Object.fromEntries(
    Object.entries(after.options).filter(
      ([key, value]) =>
        JSON.stringify(value) !== JSON.stringify(before.options[key]) ||
        // An older version sets a total without clearing the target that it then hides.
        (retargeted && key === 'goal' && session.options.has(key)),
    ),
  );
  const changes = {
    ...(name !== session.name && { name }),
    ...(typed.color !== initial.color && { color: typed.color }),
    ...(retargeted && { target: after.target }),
    ...(Object.keys(options).length > 0 && { options }),
  };
  const block =
    'focus' in options ? blockOps(state, session, wholeNumber(options.focus, 1), at) : [];
  const edit: Op[] =
    Object.keys(changes).length > 0 ? [{ op: 'session', session: session.id, ...changes }] : [];
  return { did: 'edit', ops: [...block, ...edit] };
}
