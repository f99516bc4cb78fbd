/** Lengths of time as a timer shows them. */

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
