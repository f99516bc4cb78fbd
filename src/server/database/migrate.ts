/**
 * Runs the steps of the schema that a database lacks. Kysely's own migrator takes a session lock,
 * which a pooler in transaction mode can leave held for good. Its table is still the one used.
 */
import type { Queries } from './database.ts';
import { STEPS } from './schema.ts';

async function stepsDone(queries: Queries): Promise<string[]> {
  const create = queries.schema
    .createTable('kysely_migration')
    .ifNotExists()
    .addColumn('name', 'varchar(255)', (column) => column.notNull().primaryKey())
    .addColumn('timestamp', 'varchar(255)', (column) => column.notNull());
  const read = queries.selectFrom('kysely_migration').select('name');
  // On PostgreSQL, creating fails if another process does it at the same moment.
  const rows = await create.execute().then(
    () => read.execute(),
    (error: unknown) =>
      read.execute().catch(() => {
        throw error;
      }),
  );
  return rows.map(({ name }) => name);
}

export async function migrate(queries: Queries): Promise<void> {
  const done = await stepsDone(queries);
  if (done.some((name) => !(name in STEPS))) {
    throw new Error('a newer version of Stopwatch has changed it. Run that version.');
  }
  for (const [name, step] of Object.entries(STEPS)) {
    if (done.includes(name)) continue;
    await queries.transaction().execute(async (inside) => {
      // The row is the lock: another process's insert waits for this commit, then adds nothing.
      const mine = await inside
        .insertInto('kysely_migration')
        .values({ name, timestamp: new Date().toISOString() })
        .onConflict((conflict) => conflict.doNothing())
        .returning('name')
        .executeTakeFirst();
      if (mine) for (const statement of step(inside.schema)) await statement.execute();
    });
  }
}
