/** `stopwatch accounts` and `stopwatch accounts delete NAME`. */
import { isThroughProvider, loginOf, removeAccount } from '../accounts/accounts.ts';
import type { Queries } from '../database/database.ts';
import { printable } from '../log.ts';
import type { Options } from '../options.ts';
import { MEGABYTE } from '../settings.ts';
import { withDatabase } from './with-database.ts';

async function accountsIn(queries: Queries) {
  const rows = await queries
    .selectFrom('accounts')
    .leftJoin('devices', 'devices.account', 'accounts.id')
    .select(['accounts.id', 'accounts.name', 'login', 'used'])
    .select(({ fn }) => [
      fn.count<number>('devices.id').as('devices'),
      fn.max<number | null>('devices.seen').as('seen'),
    ])
    .where('host', 'is', null)
    .groupBy('accounts.id')
    .execute();
  return rows
    .map((row) => ({ ...row, name: row.name ?? /^name:(.*)/.exec(row.login)?.[1] ?? row.id }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

function table(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  const padded = (cell: string, column: number): string => cell.padEnd(widths[column] ?? 0);
  return rows.map((row) => row.map(padded).join('  ').trimEnd()).join('\n');
}

export const listAccounts = (options: Options): Promise<void> =>
  withDatabase(options, async ({ queries }) => {
    const rows = (await accountsIn(queries)).map(({ id, name, login, used, devices, seen }) => [
      printable(name),
      isThroughProvider(login) ? 'provider' : 'name',
      String(devices),
      (used / MEGABYTE).toFixed(1),
      seen === null ? '-' : `${new Date(seen).toISOString().slice(0, 16)}Z`,
      id,
    ]);
    const heading = ['NAME', 'SIGN-IN', 'DEVICES', 'MB', 'LAST ACTIVE', 'ID'];
    console.log(rows.length > 0 ? table([heading, ...rows]) : 'There are no accounts.');
  });

/** `wanted` is a name or an id. A provider's names need not be unique. */
export const deleteAccount = (options: Options, wanted: string): Promise<void> =>
  withDatabase(options, async (database) => {
    const all = await accountsIn(database.queries);
    const byId = all.filter(({ id }) => id === wanted);
    const named = all.filter(({ name }) => loginOf(name) === loginOf(wanted.trim()));
    const [account, ...others] = byId.length > 0 ? byId : named;
    if (!account) throw new Error(`there is no account "${wanted}". See stopwatch accounts.`);
    if (others.length > 0) {
      const ids = named.map(({ id }) => id).join(', ');
      throw new Error(`several accounts are called "${wanted}". Give one's id instead: ${ids}.`);
    }
    await removeAccount(database, account.id);
    console.log(`Deleted the account ${printable(account.name)}`);
  });
