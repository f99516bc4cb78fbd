/** Something a person typed, linked to or opened cannot be used. The message says why. */
export class BadInput extends Error {}

/** What to tell a person about anything that was thrown. */
export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message || error.name : 'An unknown error occurred.';
