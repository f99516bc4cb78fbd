/** The schema, step by step. A step that has been released never changes. */
import type { ColumnDefinitionBuilder, SchemaModule } from 'kysely';

type Step = (schema: SchemaModule) => { execute(): Promise<void> }[];

const table = (schema: SchemaModule, name: string) => schema.createTable(name).ifNotExists();
const key = (column: ColumnDefinitionBuilder) => column.primaryKey();
const required = (column: ColumnDefinitionBuilder) => column.notNull();
const belongsTo = (target: string) => (column: ColumnDefinitionBuilder) =>
  column.notNull().references(target).onDelete('cascade');
const owner = belongsTo('accounts.id');

export const STEPS: Readonly<Record<string, Step>> = {
  '001 accounts, devices and records': (schema) => [
    table(schema, 'secrets').addColumn('name', 'text', key).addColumn('value', 'text', required),
    table(schema, 'accounts')
      .addColumn('id', 'text', key)
      .addColumn('login', 'text', (column) => column.notNull().unique())
      .addColumn('salt', 'text', required)
      .addColumn('proof_hash', 'text', required)
      .addColumn('wrapped_key', 'text', required)
      .addColumn('head', 'text', required)
      .addColumn('log_end', 'bigint', required)
      .addColumn('used', 'bigint', required),
    table(schema, 'devices')
      .addColumn('id', 'text', key)
      .addColumn('account', 'text', owner)
      .addColumn('name', 'text', required)
      .addColumn('generation', 'integer', required)
      .addColumn('lifetime', 'bigint', required)
      .addColumn('seen', 'bigint', required),
    schema.createIndex('devices_account').ifNotExists().on('devices').column('account'),
    table(schema, 'records')
      .addColumn('account', 'text', owner)
      .addColumn('position', 'bigint', required)
      .addColumn('id', 'text', required)
      .addColumn('cut', 'bigint', required)
      .addColumn('data', 'text', required)
      .addPrimaryKeyConstraint('records_position', ['account', 'position'])
      // With the id first, a look-up by id cannot be planned as a scan of the account.
      .addUniqueConstraint('records_id', ['id', 'account']),
    table(schema, 'heads')
      .addColumn('account', 'text', owner)
      .addColumn('head', 'text', required)
      .addPrimaryKeyConstraint('heads_key', ['account', 'head']),
    table(schema, 'attempts')
      .addColumn('key', 'text', key)
      .addColumn('count', 'integer', required)
      .addColumn('until', 'bigint', required),
  ],
  '002 names, invitations and alarms': (schema) => [
    schema.alterTable('accounts').addColumn('name', 'text'),
    schema.alterTable('accounts').addColumn('subscribers', 'text'),
    schema
      .alterTable('accounts')
      .addColumn('turned_away', 'text', (column) =>
        column.references('devices.id').onDelete('set null'),
      ),
    schema.createIndex('attempts_until').on('attempts').column('until'),
    table(schema, 'invites').addColumn('hash', 'text', key).addColumn('until', 'bigint', required),
    table(schema, 'subscriptions')
      .addColumn('device', 'text', (column) => belongsTo('devices.id')(column).primaryKey())
      .addColumn('endpoint', 'text', required)
      .addColumn('sealed', 'text', required),
    table(schema, 'alarms')
      .addColumn('id', 'text', key)
      .addColumn('device', 'text', belongsTo('subscriptions.device'))
      .addColumn('due', 'bigint', required)
      .addColumn('next_try', 'bigint', required)
      .addColumn('sealed', 'text', required),
    schema.createIndex('alarms_device').on('alarms').column('device'),
    schema.createIndex('alarms_next_try').on('alarms').column('next_try'),
  ],
  '003 rooms': (schema) => [
    schema
      .alterTable('accounts')
      .addColumn('host', 'text', (column) => column.references('accounts.id').onDelete('cascade')),
    schema.alterTable('accounts').addColumn('expires', 'bigint'),
    schema.createIndex('accounts_host').on('accounts').column('host'),
    schema.createIndex('accounts_expires').on('accounts').column('expires'),
    schema.createIndex('accounts_turned_away').on('accounts').column('turned_away'),
  ],
};
