// Long histories: so many intervals of five sessions, spread over this calendar year so far.
import { boardOf } from './rig.js';

const SESSIONS = 5;
const CHUNK = 5000;

function timesOf(count) {
  const first = new Date(new Date().getFullYear(), 0, 1).getTime();
  const gap = Math.floor((Date.now() - first) / count);
  return { at: (index) => first + index * gap, gap };
}

/** As an import stores them. */
export function imported(count) {
  const { at, gap } = timesOf(count);
  const chunks = Array.from({ length: count / CHUNK }, (_, chunk) => {
    const starts = Array.from({ length: CHUNK }, (_, index) => at(index * (count / CHUNK) + chunk));
    const lengths = starts.map(() => gap >> 1);
    const op = {
      op: 'intervals',
      session: `s${chunk % SESSIONS}`,
      batch: `b${chunk}`,
      starts,
      lengths,
    };
    return [{ v: 1, id: `chunk${chunk}`, n: 2 + chunk, ops: [op] }];
  });
  return [boardOf(SESSIONS), ...chunks];
}

/** As taps store them: a record each, the last 200 still under keys of their own. */
export function tapped(count) {
  const { at } = timesOf(count);
  const names = (index) => ({
    session: `s${index % SESSIONS}`,
    interval: `k3x9f2m1q0abc.${index}`,
  });
  const records = Array.from({ length: count }, (_, index) => ({
    v: 1,
    id: `k3x9f2m1q0abd.${index}`,
    n: 2 + index,
    did: 'start',
    ops: [
      ...(index > 0 ? [{ op: 'stop', ...names(index - 1), at: at(index) }] : []),
      { op: 'start', ...names(index), at: at(index) },
    ],
  }));
  return [boardOf(SESSIONS), records.slice(0, -200), ...records.slice(-200).map((one) => [one])];
}

/** As a CSV file in the app's own format. */
export function csv(count) {
  const { at, gap } = timesOf(count);
  const iso = (time) => new Date(time).toISOString();
  const line = (_, index) =>
    `Work,S${index % SESSIONS},${iso(at(index))},${iso(at(index) + (gap >> 1))},,,Note ${index}`;
  return [
    'board,session,start,end,seconds,duration,note',
    ...Array.from({ length: count }, line),
  ].join('\r\n');
}
