/** The schema, step by step. A step that has been released never changes. */
import { Migrator, type ColumnDefinitionBuilder, type Migration } from 'kysely';
import type { Queries } from './database.ts';

const key = (column: ColumnDefinitionBuilder) => column.primaryKey();
const required = (column: ColumnDefinitionBuilder) => column.notNull();
const owner = (column: ColumnDefinitionBuilder) =>
  column.notNull().references('accounts.id').onDelete('cascade');

const migrations: Record<string, Migration> = {
  '001 accounts, devices and records': {
    async up({ schema }) {
      // On SQLite a step is not a transaction, so one that was interrupted must be repeatable.
      const table = (name: string) => schema.createTable(name).ifNotExists();
      const statements = [
        table('secrets').addColumn('name', 'text', key).addColumn('value', 'text', required),
        table('accounts')
          .addColumn('id', 'text', key)
          .addColumn('login', 'text', (column) => column.notNull().unique())
          .addColumn('salt', 'text', required)
          .addColumn('proof_hash', 'text', required)
          .addColumn('wrapped_key', 'text', required)
          .addColumn('head', 'text', required)
          .addColumn('log_end', 'bigint', required)
          .addColumn('used', 'bigint', required),
        table('devices')
          .addColumn('id', 'text', key)
          .addColumn('account', 'text', owner)
          .addColumn('name', 'text', required)
          .addColumn('generation', 'integer', required)
          .addColumn('lifetime', 'bigint', required)
          .addColumn('seen', 'bigint', required),
        schema.createIndex('devices_account').ifNotExists().on('devices').column('account'),
        table('records')
          .addColumn('account', 'text', owner)
          .addColumn('position', 'bigint', required)
          .addColumn('id', 'text', required)
          .addColumn('cut', 'bigint', required)
          .addColumn('data', 'text', required)
          .addPrimaryKeyConstraint('records_position', ['account', 'position'])
          // With the id first, a look-up by id cannot be planned as a scan of the account.
          .addUniqueConstraint('records_id', ['id', 'account']),
        table('heads')
          .addColumn('account', 'text', owner)
          .addColumn('head', 'text', required)
          .addPrimaryKeyConstraint('heads_key', ['account', 'head']),
        table('attempts')
          .addColumn('key', 'text', key)
          .addColumn('count', 'integer', required)
          .addColumn('until', 'bigint', required),
      ];
      for (const statement of statements) await statement.execute();
    },
  },
};

export async function migrate(db: Queries): Promise<void> {
  const provider = { getMigrations: () => Promise.resolve(migrations) };
  const { error } = await new Migrator({ db, provider }).migrateToLatest();
  if (error) throw error instanceof Error ? error : new Error('A migration failed.');
}
