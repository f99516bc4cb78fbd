/** `stopwatch invite`. The link is all that it prints. */
import { newInvite } from '../accounts/sign-ups.ts';
import { lastAddress } from '../database/kept-values.ts';
import { addressAt, DEFAULT_PORT, type Options } from '../options.ts';
import { withDatabase } from './with-database.ts';

export const invite = (options: Options): Promise<void> =>
  withDatabase(options, async ({ queries }, { url }) => {
    const address =
      url ?? (await lastAddress(queries)) ?? addressAt(options.host, options.port ?? DEFAULT_PORT);
    // After the `#`, it reaches no proxy's log.
    console.log(`${address}#/sync?invite=${await newInvite(queries)}`);
  });
