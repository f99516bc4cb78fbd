// The built command, as separate processes.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readSettings } from '../../../src/server/settings.ts';
import { startServer } from '../../support/server.js';
import { Client, hex, sealed } from '../../support/sync-api.js';
import { CLUSTER } from '../../support/sync-database.js';
import { testDatabase } from '../../support/sync-server.js';

async function started(starting) {
  const server = await starting;
  onTestFinished(() => server.stop());
  return server;
}

const idsOf = ({ records }) => records.map(({ id }) => id);

test('without --sync there is no API', async () => {
  const { url } = await started(startServer());
  expect(await (await fetch(`${url}server.json`)).json()).toEqual({ sync: false });
  expect((await new Client(url).fetch('auth/salt', { body: {} })).status).toBe(404);
  expect((await new Client(url).fetch('health')).status).toBe(200);
});

test.each([
  ['STOPWATCH_SIGNUP', 'yes'],
  ['STOPWATCH_ORIGINS', '*'],
  ['STOPWATCH_ACCOUNT_MB', 'lots'],
  ['STOPWATCH_TOKEN_SECONDS', '0'],
  ['STOPWATCH_OIDC_ISSUER', 'http://id.example'],
  ['STOPWATCH_OIDC_CLIENT_ID', 'without an issuer'],
  ['STOPWATCH_SIGNUP', 'provider'],
  ['STOPWATCH_OIDC_AUTH_METHOD', 'basic'],
  ['STOPWATCH_PUSH_ORIGINS', 'push.example'],
  ['STOPWATCH_PUSH_CONTACT', 'me'],
  ['STOPWATCH_URL', 'example.com'],
  ['DATABASE_URL', 'mysql://user:sesame@host/name'],
])('a bad %s is named', (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(name);
  expect(() => readSettings({ [name]: value })).not.toThrow('sesame');
});

test('a folder that cannot be used stops the command with the reason', async () => {
  const starting = startServer(['--sync', '--data', 'package.json'], { env: { DATABASE_URL: '' } });
  await expect(starting).rejects.toThrow(/the database in package.json cannot be opened: EEXIST/);
});

test('what was acknowledged survives a kill in the middle of uploads', async () => {
  const database = await testDatabase();
  const server = await started(database.start());
  const ann = await new Client(server.url).signUp();
  const acknowledged = [];
  const write = async (writer) => {
    for (let count = 0; ; count++) {
      const records = [sealed(`${writer}.${count}.a`), sealed(`${writer}.${count}.b`)];
      await ann.upload(...records);
      if (acknowledged.push(...idsOf({ records })) === 60) void server.stop('SIGKILL');
    }
  };
  await Promise.allSettled([...'wxyz'].map(write));
  ann.url = (await started(database.start())).url;
  const stored = idsOf(await ann.download());
  expect(acknowledged.length).toBeGreaterThanOrEqual(60);
  expect(stored).toEqual(expect.arrayContaining(acknowledged));
  expect(stored.filter((id) => id.endsWith('a'))).toHaveLength(stored.length / 2);
});

test('a failure is logged without secrets, and the server goes on', async () => {
  const database = await testDatabase();
  const server = await started(database.start());
  const ann = await new Client(server.url).signUp();
  const [record, guess] = [sealed('a'), hex(32)];
  await ann.trySignIn('ann', guess);
  await database.sql('alter table records rename to away');
  expect((await ann.call('records', { records: [record] })).status).toBe(500);
  await database.sql('alter table away rename to records');
  await ann.upload(record);
  await expect.poll(server.output).toContain('POST /api/records failed');
  const [{ value: key }] = await database.sql(
    "select value from secrets where name = 'signing key'",
  );
  const secrets = [key, guess, ann.lock.proof, record.data, ...Object.values(ann.tokens)];
  if (CLUSTER) secrets.push(database.env.DATABASE_URL);
  for (const secret of secrets) expect(server.output()).not.toContain(secret);
});

test('a reader’s cursor skips nothing while many write at once', async () => {
  const database = await testDatabase();
  const servers = await Promise.all((CLUSTER ? [1, 2] : [1]).map(() => started(database.start())));
  const reader = await new Client(servers[0].url).signUp();
  const write = async (name, index) => {
    const writer = await reader.another(servers[index % servers.length]);
    for (let count = 0; count < 20; count++) {
      await writer.upload(
        sealed(`${name}${count}`, { bytes: 100 + index * 9000 }),
        sealed(`all${count}`),
      );
    }
  };
  let writing = true;
  const written = Promise.all([...'abcdef'].map(write)).finally(() => (writing = false));
  const seen = [];
  for (let [from, last] = [0, false]; !last;) {
    last = !writing;
    const page = await reader.download(from);
    seen.push(...idsOf(page));
    from = page.to;
  }
  await written;
  expect(seen).toHaveLength(7 * 20);
  expect(new Set(seen).size).toBe(7 * 20);
});

if (CLUSTER) {
  describe('two processes on one PostgreSQL database', () => {
    async function pair() {
      const database = await testDatabase();
      const [one, two] = await Promise.all([1, 2].map(() => started(database.start())));
      const here = await new Client(one.url).signUp();
      return { database, here, there: await here.another(two) };
    }

    test('share tokens, news, revocations and limits', async () => {
      const { here, there } = await pair();
      const live = there.listen();
      await live.next();
      const record = sealed('a');
      await new Client(here.url, { tokens: there.tokens }).upload(record);
      expect((await live.next()).value.write.records).toEqual([record]);
      await here.ok(`account/devices/${there.device}`, undefined, { method: 'DELETE' });
      expect((await live.next()).done).toBe(true);
      for (let count = 0; count < 10; count++) await here.trySignIn('ann', hex(32));
      expect((await there.trySignIn('ann', hex(32))).status).toBe(429);
    });

    test('miss nothing when cut off from it, and recover', async () => {
      const { database, here, there } = await pair();
      const live = there.listen();
      await live.next();
      await database.sql(`select pg_terminate_backend(pid) from pg_stat_activity
        where datname = current_database() and pid <> pg_backend_pid()`);
      const { head } = await vi.waitFor(() => here.upload(sealed('a')), { timeout: 20_000 });
      // A channel that found the database away has closed, and its device opens another.
      const news = (await live.next()).value ?? (await there.listen().next()).value;
      expect(news.head).toBe(head);
    });
  });
} else {
  test('SQLite’s file is for its owner only', async () => {
    const database = await testDatabase();
    await started(database.start());
    expect(statSync(join(database.folder, 'stopwatch.db')).mode & 0o777).toBe(0o600);
  });
}
