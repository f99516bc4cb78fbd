/** The command's flags. */
import { parseArgs } from 'node:util';

export const USAGE = `Usage: stopwatch [--port N] [--host H] [--sync] [--data DIR]

  --port N   the port to listen on (default 8080; 0 takes any free one)
  --host H   the address to listen on (default 127.0.0.1)
  --sync     also serve the sync API
  --data DIR where sync keeps its SQLite database (default ./stopwatch-data)

Sync reads these from the environment:

  DATABASE_URL              a postgres:// address to use instead of SQLite
  STOPWATCH_SIGNUP          first (default), open or closed
  STOPWATCH_ORIGINS         origins of copies of the app on other hosts, with commas between
  STOPWATCH_PROXIES         how many reverse proxies stand in front (default 0)
  STOPWATCH_ACCOUNT_MB      storage for each account (default 256)
  STOPWATCH_BODY_MB         the largest upload (default 16)
  STOPWATCH_TOKEN_SECONDS   how long an access token lasts (default 600)
  STOPWATCH_OIDC_ISSUER, STOPWATCH_OIDC_CLIENT_ID, STOPWATCH_OIDC_CLIENT_SECRET,
  STOPWATCH_OIDC_NAME       an OpenID Connect provider to sign in through`;

export interface Options {
  readonly port: number | undefined;
  readonly host: string;
  readonly sync: boolean;
  readonly data: string | undefined;
  readonly help: boolean;
}

export function readOptions(args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: 'string' },
      host: { type: 'string', default: '127.0.0.1' },
      sync: { type: 'boolean', default: false },
      data: { type: 'string' },
      help: { type: 'boolean', short: 'h', default: false },
    },
  });
  const { port, host, sync, data, help } = values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new Error(`--port takes a number from 0 to 65535, not "${port}".`);
  }
  if (host === '') throw new Error('--host takes an address.');
  if (data === '') throw new Error('--data takes a folder.');
  return { port: port === undefined ? undefined : Number(port), host, sync, data, help };
}
