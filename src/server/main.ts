#!/usr/bin/env node
/** The `stopwatch` command. Each of its jobs loads only what it needs. */
import { fileURLToPath } from 'node:url';
import { fail } from './log.ts';
import { readOptions, USAGE, type Options } from './options.ts';

const SITE = fileURLToPath(new URL('../dist', import.meta.url));

async function run(options: Options): Promise<void> {
  const { command } = options;
  switch (command.kind) {
    case 'help':
      return console.log(USAGE);
    case 'serve':
      return (await import('./commands/serve.ts')).serveApp(options, SITE);
    case 'accounts':
      return (await import('./commands/accounts.ts')).listAccounts(options);
    case 'delete':
      return (await import('./commands/accounts.ts')).deleteAccount(options, command.name);
    case 'invite':
      return (await import('./commands/invite.ts')).invite(options);
    case 'backup':
      return (await import('./commands/backup.ts')).backUp(options, command.file);
  }
}

try {
  await run(readOptions(process.argv.slice(2)));
} catch (error) {
  fail(error);
}
