// Every kind of action, chosen by a few numbers, for the seeded tests.
import * as actions from '../../src/core/sessions/actions.ts';
import * as arrange from '../../src/core/sessions/edits.ts';
import { eraseOp } from '../../src/core/log/erase.ts';
import { joins } from '../../src/core/sessions/namesakes.ts';
import { sessionBoards, sessionsOf } from '../../src/core/sessions/state.ts';
import { followClock } from '../../src/core/sessions/clock-jumps.ts';

/** `state` must have its history. Returns an action, which may have nothing to do. */
export function randomAction(state, moment, [kind, first, second]) {
  const pick = (list, number) => list[number % list.length];
  const board = pick(sessionBoards(state), first);
  if (!board) return { ops: [] };
  const session = pick(sessionsOf(state, board), second);
  const interval = pick([...state.intervals.values()], second);
  const { at, newId } = moment;
  const start = () => actions.startNamed(state, board, pick('ABCD', second), moment);
  const onSession = (make) => () => (session ? make() : start());
  const onInterval = (changes) => () =>
    interval
      ? {
          did: 'edit',
          ops: [{ op: 'edit', session: interval.session, interval: interval.id, ...changes }],
        }
      : start();
  const parallel = second % 2 === 0;
  return pick(
    [
      start,
      start,
      start,
      () => actions.pause(state, board.sessions, at),
      () => actions.pause(state, board.sessions, at),
      () => actions.undo(state),
      () => actions.undo(state),
      () => actions.redo(state),
      () => followClock([...state.running.values()], 1 + second, at),
      () => ({ ops: joins(state) }),
      () => ({
        did: 'add board',
        ops: [{ op: 'board', board: newId(), name: pick('PQ', second), parallel }],
      }),
      () => ({ did: 'edit board', ops: [{ op: 'board', board: board.id, parallel }] }),
      () => (second % 4 === 0 ? arrange.deleteBoard(state, board, moment) : start()),
      onSession(() => actions.toggle(state, session, moment)),
      onSession(() => arrange.resetSession(state, session, moment)),
      onSession(() => arrange.moveSession(state, session, parallel ? 1 : -1)),
      onSession(() => arrange.archiveSession(state, session, at)),
      onSession(() => arrange.deleteSession(state, session, at)),
      onSession(() => (second % 3 === 0 ? { ops: [eraseOp(state, [session.id])] } : start())),
      onSession(() => ({
        did: 'import',
        ops: [
          {
            op: 'intervals',
            session: session.id,
            batch: `b${first % 3}`,
            starts: [at - 900, at - 50],
            lengths: [7, 11],
          },
        ],
      })),
      onInterval({ start: at - 500, end: at - second }),
      onInterval({ note: 'note' }),
      onInterval({ deleted: true }),
    ],
    kind,
  )();
}

/** A seeded source of whole numbers below 1,000. */
export function numbers(seed) {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * 1000);
  };
}
