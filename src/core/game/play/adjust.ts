/** An arbiter's changes to stopped clocks, from what was typed. */
import { formatDuration } from '../../duration.ts';
import { goesBelowZero, type Correction } from '../rules/arbiter.ts';
import { timeToStop } from '../rules/clockwork.ts';
import { checkTime, hasOvertime, MAX_COUNT, type Options } from '../rules/control.ts';
import { inOvertime, shownTime, type Dial } from '../rules/dial.ts';
import { GameProblem, within, type CountField, type TimeField } from '../rules/problem.ts';
import type { Player } from '../rules/setup.ts';
import { typedTime } from '../rules/typed-time.ts';
import { decide } from './decisions.ts';
import { MAX_MOVES, type Decision } from './events.ts';
import { gesture, type Gesture } from './gesture.ts';
import { dialAt, type Table } from './table.ts';

export type FieldName = keyof Correction | 'bonus' | 'penalty';

export type Field = { readonly name: FieldName; readonly value: string } & (
  | { readonly holds: 'time'; readonly is: TimeField }
  | { readonly holds: 'count'; readonly is: CountField }
);

/** What was typed for one player. A field that is missing is as it was. */
export type Typed = Partial<Record<FieldName, string>>;

const time = (name: FieldName, is: TimeField, ms?: number): Field => {
  const value = ms === undefined ? '' : formatDuration(ms, 1).replace(/\.0$/, '');
  return { name, holds: 'time', is, value };
};

const count = (name: FieldName, is: CountField, value: number): Field => ({
  name,
  holds: 'count',
  is,
  value: String(value),
});

/** What can be changed on this clock, as it stands. The first is the time on its face. */
export function fieldsOf(dial: Dial): Field[] {
  const { control } = dial;
  const shown = control.kind === 'countUp' ? 'time-used' : 'time-left';
  return [
    time(inOvertime(dial) ? 'period' : 'time', shown, shownTime(dial)),
    count('moves', 'moves-made', dial.moves),
    ...(inOvertime(dial) ? [time('time', 'main-time', 0)] : []),
    ...(hasOvertime(control)
      ? [count('count', control.kind === 'byoyomi' ? 'periods' : 'moves', dial.count)]
      : []),
    time('bonus', 'bonus'),
    time('penalty', 'penalty'),
  ];
}

function readCount(field: CountField, typed: string): number {
  const [least, most] = field === 'moves-made' ? [0, MAX_MOVES] : [1, MAX_COUNT];
  const number = /^\d+$/.test(typed) ? Number(typed) : NaN;
  if (number >= least && number <= most) return number;
  throw new GameProblem({ kind: 'bad-count', field, least, most, typed });
}

/** The number that a field's text stands for. Throws if it is none. */
export function readField(dial: Dial, options: Options, field: Field, typed: string): number {
  if (field.holds === 'count') return readCount(field.is, typed);
  const signed = field.is === 'time-left' && goesBelowZero(dial, options);
  const below = signed && /^[-−]/.test(typed);
  const ms = typedTime(typed.slice(Number(below)), field.is);
  checkTime(ms, field.is, { zero: field.name !== 'period' });
  return below ? 0 - ms : ms;
}

/** Only the fields that were changed are written, so that the others keep their milliseconds. */
function eventsFor(table: Table, seat: number, typed: Typed): Decision[] {
  const dial = dialAt(table, seat);
  const numbers: Partial<Record<FieldName, number>> = {};
  for (const field of fieldsOf(dial)) {
    const text = typed[field.name]?.trim() ?? field.value;
    if (text === field.value) continue;
    const number = readField(dial, table.rules, field, text);
    numbers[field.name] = field.is === 'time-used' ? 0 - number : number;
  }
  const { bonus = 0, penalty = 0, ...changes } = numbers;
  const events: Decision[] = [];
  if (Object.keys(changes).length > 0) events.push({ kind: 'correct', seat, ...changes });
  if (bonus !== penalty) events.push({ kind: 'award', seat, ms: bonus - penalty });
  const after = dialAt(events.reduce(decide, table), seat);
  if (timeToStop(after, table.rules) <= 0 && timeToStop(dial, table.rules) > 0) {
    throw new GameProblem({ kind: 'no-time-left' });
  }
  return events;
}

/** The clock as it would be after what was typed. Throws if that cannot be applied. */
export const adjusted = (table: Table, seat: number, typed: Typed): Dial =>
  dialAt(eventsFor(table, seat, typed).reduce(decide, table), seat);

/** Changes the clocks of any number of seats as one step. A problem names its player. */
export const adjust = (players: readonly Player[], typed: ReadonlyMap<number, Typed>): Gesture =>
  gesture(({ table, phase }) => {
    if (phase === 'running') throw new GameProblem({ kind: 'still-running' });
    const events = [...typed].flatMap(([seat, fields]) =>
      within(
        (cause) => ({ kind: 'of-player', name: players[seat]?.name ?? '', cause }),
        () => eventsFor(table, seat, fields),
      ),
    );
    return events.length > 0 && { did: 'correction', events };
  });
