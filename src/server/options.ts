/** The command's flags. */
import { parseArgs } from 'node:util';

export const USAGE = `Usage: stopwatch [--port N] [--host H]

  --port N   the port to listen on (default 8080; 0 takes any free one)
  --host H   the address to listen on (default 127.0.0.1)`;

export interface Options {
  readonly port: number | undefined;
  readonly host: string;
  readonly help: boolean;
}

export function readOptions(args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: {
      port: { type: 'string' },
      host: { type: 'string', default: '127.0.0.1' },
      help: { type: 'boolean', short: 'h', default: false },
    },
  });
  const { port, host, help } = values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new Error(`--port takes a number from 0 to 65535, not "${port}".`);
  }
  if (host === '') throw new Error('--host takes an address.');
  return { port: port === undefined ? undefined : Number(port), host, help };
}
