// The instant that tests start from, and lengths of time.
export const NOON = Date.UTC(2026, 2, 2, 12);
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
