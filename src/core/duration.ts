/** Lengths of time as text, both ways. */
import { Problem } from './problem.ts';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;

/** How many digits follow the seconds. */
export type Decimals = 0 | 1 | 2;

/** The milliseconds between two changes of the last digit. */
export const unitOf = (decimals: Decimals): number => SECOND / 10 ** decimals;

const pad = (value: number, digits = 2): string => String(value).padStart(digits, '0');

/** `M:SS`, or `H:MM:SS` from an hour on. Truncates toward zero. */
export function formatDuration(ms: number, decimals: Decimals = 0): string {
  const size = Math.abs(ms);
  const hours = Math.floor(size / HOUR);
  const minutes = Math.floor(size / MINUTE) % 60;
  const seconds = pad(Math.floor(size / SECOND) % 60);
  const whole = hours > 0 ? `${hours}:${pad(minutes)}:${seconds}` : `${minutes}:${seconds}`;
  const fraction = Math.floor((size % SECOND) / unitOf(decimals));
  return `${ms < 0 ? '-' : ''}${whole}${decimals > 0 ? `.${pad(fraction, decimals)}` : ''}`;
}

/** “1 h 30 min”, which `readDuration` reads back. */
export function spellDuration(ms: number): string {
  const parts = [
    [Math.floor(ms / HOUR), 'h'],
    [Math.floor(ms / MINUTE) % 60, 'min'],
    [(ms % MINUTE) / SECOND, 's'],
  ] as const;
  const spelt = parts.filter(([amount]) => amount > 0).map((part) => part.join(' '));
  return spelt.join(' ') || '0 s';
}

const LONGEST = 100_000 * HOUR;
const AMOUNT = String.raw`(\d+(?:\.\d+)?|\.\d+)`;
const CLOCK = /^(?:(\d+):(?=[0-5]\d:))?(\d+):([0-5]\d(?:\.\d+)?)$/;
const WORDS = new RegExp(
  `^(?:${AMOUNT}h(?:ours?|rs?)?)?(?:${AMOUNT}(?:m(?:in(?:ute)?s?)?|$))?(?:${AMOUNT}s(?:ec(?:ond)?s?)?)?$`,
);

export type DurationFault =
  | { readonly kind: 'not-a-duration'; readonly typed: string }
  | { readonly kind: 'duration-too-long' };

/**
 * Reads `25` (minutes), `1h 30m`, `1.5 hours`, `45 s`, or a time as a timer shows it: `25:00`,
 * `1:30:00`.
 */
export function readDuration(typed: string): number | DurationFault {
  const text = typed
    .trim()
    .toLowerCase()
    .replace(/,(?=\d\d?(?!\d))/, '.')
    .replace(/\s*([a-z]+)\s*/g, '$1');
  const match = text && text.length < 60 && (CLOCK.exec(text) ?? WORDS.exec(text));
  if (!match) return { kind: 'not-a-duration', typed: typed.trim().slice(0, 40) };
  const [, hours = 0, minutes = 0, seconds = 0] = match;
  const ms = Math.round(+hours * HOUR + +minutes * MINUTE + +seconds * SECOND);
  return ms > LONGEST ? { kind: 'duration-too-long' } : ms;
}

/** The fields of a session that hold a length of time. */
export type DurationField = 'target';

export class DurationProblem extends Problem<{
  readonly kind: 'bad-duration';
  readonly field: DurationField;
  readonly fault: DurationFault;
}> {}

/** Like `readDuration`, but throws. */
export function parseDuration(typed: string, field: DurationField): number {
  const read = readDuration(typed);
  if (typeof read === 'number') return read;
  throw new DurationProblem({ kind: 'bad-duration', field, fault: read });
}
