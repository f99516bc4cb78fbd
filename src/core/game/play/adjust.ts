/** An arbiter's changes to a stopped clock, from what was typed. */
import { BadInput } from '../../bad-input.ts';
import { formatDuration } from '../../duration.ts';
import { typedTime } from '../rules/typed-time.ts';
import { gesture, type Gesture } from './actions.ts';
import { checkTime, hasOvertime, MAX_COUNT } from '../rules/control.ts';
import { timeToFlag, type Dial } from '../rules/dial.ts';
import { MAX_MOVES, type Play } from './events.ts';
import { inOvertime, shownTime } from '../rules/face.ts';
import { quote } from '../rules/notation.ts';
import { dialAt, play } from './table.ts';

type Name = 'time' | 'moves' | 'period' | 'count';

export interface Field {
  readonly name: Name;
  readonly label: string;
  readonly value: string;
}

const exact = (ms: number): string => formatDuration(ms, 1).replace(/\.0$/, '');

/** What can be corrected on this clock, as it stands. */
export function fieldsOf(dial: Dial): Field[] {
  const { control } = dial;
  const moves: Field = { name: 'moves', label: 'Moves made', value: String(dial.moves) };
  if (!hasOvertime(control)) {
    const label = control.kind === 'countUp' ? 'Time used' : 'Time left';
    return [{ name: 'time', label, value: exact(shownTime(dial)) }, moves];
  }
  const count = control.kind === 'byoyomi' ? 'Periods left' : 'Moves left in the period';
  return [
    { name: 'time', label: 'Main time left', value: exact(dial.time) },
    moves,
    { name: 'count', label: count, value: String(dial.count) },
    ...(inOvertime(dial)
      ? [{ name: 'period', label: 'Time left in the period', value: exact(dial.period) } as const]
      : []),
  ];
}

function parseWhole(typed: string, what: string, least: number, most: number): number {
  const number = /^\d+$/.test(typed) ? Number(typed) : NaN;
  if (number >= least && number <= most) return number;
  throw new BadInput(
    `For ${what}, ${quote(typed)} is not a whole number from ${least} to ${most}.`,
  );
}

function parseField(dial: Dial, { name, label }: Field, typed: string): number {
  const what = label.toLowerCase();
  if (name === 'moves') return parseWhole(typed, what, 0, MAX_MOVES);
  if (name === 'count') return parseWhole(typed, what, 1, MAX_COUNT);
  const over = dial.control.kind === 'scrabble' && typed.startsWith('-');
  const ms = checkTime(typedTime(typed.slice(Number(over)), what), what, {
    zero: name === 'time',
  });
  return over || dial.control.kind === 'countUp' ? 0 - ms : ms;
}

export interface Typed extends Partial<Record<Name, string>> {
  readonly bonus?: string;
  readonly penalty?: string;
}

function parseAward(typed: string | undefined, what: string): number {
  return typed?.trim() ? checkTime(typedTime(typed, what), what, { zero: true }) : 0;
}

/** Writes only the fields that were changed, so that the others keep their milliseconds. */
export const adjust = (seat: number, typed: Typed): Gesture =>
  gesture(({ table, phase }) => {
    if (phase === 'running') throw new BadInput('Pause the game before changing a clock.');
    const dial = dialAt(table, seat);
    const changes: Partial<Record<Name, number>> = {};
    for (const field of fieldsOf(dial)) {
      const text = typed[field.name]?.trim() ?? field.value;
      if (text !== field.value) changes[field.name] = parseField(dial, field, text);
    }
    const ms = parseAward(typed.bonus, 'bonus') - parseAward(typed.penalty, 'penalty');
    const events: Play[] = [];
    if (Object.keys(changes).length > 0) events.push({ kind: 'correct', seat, ...changes });
    if (ms !== 0) events.push({ kind: 'award', seat, ms });
    const after = events.reduce((before, event) => play(before, event), table);
    if (timeToFlag(dialAt(after, seat), table.rules) <= 0) {
      throw new BadInput('That would leave no time on the clock.');
    }
    return events.length > 0 && { did: 'correction', events };
  });
