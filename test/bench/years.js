// Long histories: so many intervals of five sessions, spread over this calendar year so far.
import { boardOf, LOOSE } from './rig.js';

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

/** As taps store them: a record each, the last few still under keys of their own. */
export function tapped(count, { stopped = false } = {}) {
  const { at } = timesOf(count);
  const names = (index) => ({
    session: `s${index % SESSIONS}`,
    interval: `k3x9f2m1q0abc.${index.toString(36)}`,
  });
  const records = Array.from({ length: count }, (_, index) => ({
    v: 1,
    id: `k3x9f2m1q0abd.${index.toString(36)}`,
    n: 2 + index,
    did: 'start',
    ops: [
      ...(index > 0 ? [{ op: 'stop', ...names(index - 1), at: at(index) }] : []),
      ...(stopped && index === count - 1 ? [] : [{ op: 'start', ...names(index), at: at(index) }]),
    ],
  }));
  return [
    boardOf(SESSIONS),
    ...inPacks(records.slice(0, -LOOSE)),
    ...records.slice(-LOOSE).map((one) => [one]),
  ];
}

const inPacks = (records) =>
  Array.from({ length: Math.ceil(records.length / 1000) }, (_, pack) =>
    records.slice(1000 * pack, 1000 * (pack + 1)),
  );

/** So many things that are over, each with an interval: games that were ended, or sessions that were deleted. */
export function bygone(count, kind) {
  const { at } = timesOf(count);
  const records = Array.from({ length: count }, (_, index) => {
    const [board, session, other, interval] = ['b', 'p', 'q', 'i'].map(
      (letter) => `${letter}.${index.toString(36)}`,
    );
    const timed = [
      { op: 'start', session, interval, at: at(index) },
      { op: 'stop', session, interval, at: at(index) + 1000 },
    ];
    const ops =
      kind === 'games'
        ? [
            {
              op: 'board',
              board,
              name: `Game ${index}`,
              game: { rules: { tc: '300' }, seats: [session, other] },
            },
            { op: 'session', session, board, name: 'White', color: 'blue' },
            { op: 'session', session: other, board, name: 'Black', color: 'orange' },
            { op: 'play', board, event: { kind: 'begin', seat: 0 } },
            { op: 'play', board, event: { kind: 'run', turn: 0, seat: 0, interval } },
            ...timed,
            { op: 'board', board, closed: true },
          ]
        : [
            { op: 'session', session, board: 'main', name: `Gone ${index}` },
            ...timed,
            { op: 'session', session, deleted: true },
          ];
    return {
      v: 1,
      id: `r.${index.toString(36)}`,
      n: 2 + index,
      ops,
      ...(kind !== 'games' && { did: 'delete' }),
    };
  });
  return [boardOf(SESSIONS), ...inPacks(records)];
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
