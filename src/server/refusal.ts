/** Saying no to a request, and checking what it brings. */
import type { Context } from 'hono';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import * as v from 'valibot';
import type { RefusalCode, RefusalValues } from '../sync/protocol.ts';

interface Extras {
  /** What the app needs to put the refusal in its own words. */
  readonly values?: RefusalValues;
  /** For the log alone. */
  readonly why?: string;
}

/** The app goes by `code`. The message is for whoever reads the answer or the log. */
export class Refusal extends Error {
  constructor(
    readonly status: ContentfulStatusCode,
    readonly code: RefusalCode,
    message: string,
    readonly extras: Extras = {},
  ) {
    super(message);
  }
}

export const signedOut = (): Refusal =>
  new Refusal(401, 'signed-out', 'This device has been signed out.');

const malformed = (why: string): Refusal =>
  new Refusal(400, 'malformed', `The request is malformed: ${why}.`);

/** The refusal names the field and not its value, which may be a secret. */
export function checked<T>(schema: v.GenericSchema<unknown, T>, value: unknown): T {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  throw malformed(`${v.getDotPath(result.issues[0]) ?? 'its content'} is missing or not valid`);
}

export async function bodyOf<T>({ req }: Context, schema: v.GenericSchema<unknown, T>): Promise<T> {
  // Another site's page cannot send this type without the browser asking the server first.
  if (!req.header('Content-Type')?.toLowerCase().startsWith('application/json')) {
    throw malformed('its type must be application/json');
  }
  const body = await req.json<unknown>().catch(() => {
    throw malformed('its body is not JSON');
  });
  return checked(schema, body);
}
