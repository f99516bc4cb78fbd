/** This browser's id, which its records carry. */
import { recall, remember } from './local.ts';

let fallback: string | undefined;

export function deviceId(): string {
  const known = recall('device');
  if (known) return known;
  fallback ??= crypto.getRandomValues(new Uint32Array(1)).join('');
  remember('device', fallback);
  return fallback;
}

/** For when the log is empty again: its counters start anew, so they must not pass for the old ones. */
export function renewDevice(): void {
  fallback = undefined;
  for (const key of ['device', 'jumps']) remember(key, null);
}
