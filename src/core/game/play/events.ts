/** What happens in a game, as it is stored. Players are seats, and no event holds a name or a date. */
import { MAX_COUNT, MAX_TIME, ORDERINGS, type Ordering } from '../rules/control.ts';

export const MAX_MOVES = 99_999;

// These few checks stand in for the schema library, which would weigh as much as the whole table.
type Check<T> = (value: unknown) => value is T;

const whole =
  (least: number, most: number): Check<number> =>
  (value): value is number =>
    typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most;

const optional =
  <T>(check: Check<T>): Check<T | undefined> =>
  (value): value is T | undefined =>
    value === undefined || check(value);

const seat = whole(0, Infinity);
const seats = (value: unknown): value is number[] => Array.isArray(value) && value.every(seat);
const interval = (value: unknown): value is string => typeof value === 'string';
const flag = (value: unknown): value is boolean => typeof value === 'boolean';
const order = (value: unknown): value is Ordering => ORDERINGS.some((known) => known === value);
const time = whole(-MAX_TIME, MAX_TIME);
/** How many turns had ended when the event was written. It tells a repeat from a new press. */
const turn = whole(0, Infinity);
/** Which of the game's pauses is meant, from 1 on. It tells a late event from news. */
const pause = whole(0, Infinity);
/** How long the clocks had run in all. Unlike a time of day, it is the same on every device. */
const played = whole(0, Infinity);

/** The fields of each kind of event. docs/game.md says what they mean. */
const FIELDS = {
  run: { turn, seat, interval },
  pause: { pause, played, ending: optional(flag) },
  resume: { pause, interval },
  carry: { interval },
  flag: { turn, played },
  begin: { seat },
  move: { turn },
  pass: { turn, to: optional(seat) },
  drop: { seat },
  rejoin: { seat },
  order: { seats },
  plan: { turn, order, chosen: seats },
  round: { turn, seats },
  playOn: { seat },
  award: { seat, ms: time },
  correct: {
    seat,
    time: optional(time),
    moves: optional(whole(0, MAX_MOVES)),
    period: optional(time),
    count: optional(whole(1, MAX_COUNT)),
  },
};

type Checked<Fields> = { [Name in keyof Fields]: Fields[Name] extends Check<infer T> ? T : never };
type Needed<T> = { [Name in keyof T as undefined extends T[Name] ? never : Name]: T[Name] };
type Shape<T> = Partial<T> & Needed<T>;
type Kind = keyof typeof FIELDS;

export type Play = { [K in Kind]: { kind: K } & Shape<Checked<(typeof FIELDS)[K]>> }[Kind];
/** The events that say when a clock ran. */
export type Timing = Extract<Play, { kind: 'run' | 'pause' | 'resume' | 'carry' | 'flag' }>;
/** The events that say what the players did. */
export type Decision = Exclude<Play, Timing>;

const CHECKS = new Map<unknown, Record<string, Check<unknown>>>(Object.entries(FIELDS));

/** False for a damaged event, and for one from a newer version. */
export function isPlay(event: Readonly<Record<string, unknown>>): event is Play {
  const checks = CHECKS.get(event.kind);
  return checks !== undefined && Object.entries(checks).every(([name, ok]) => ok(event[name]));
}
