// What whoever runs the server does: its commands, its health, its log and stopping it.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readOptions } from '../../../src/server/options.ts';
import { Client, hex, newLock, sealed } from '../../support/sync-api.js';
import { CLUSTER } from '../../support/sync-database.js';
import { serveSync, serverLog, testDatabase, travel } from '../../support/sync-server.js';
import { HOUR } from '../../support/time.js';

const run = ({ folder, env }, ...words) =>
  new Promise((resolve) => {
    const args = ['lib/main.js', ...words, '--data', folder];
    execFile(process.execPath, args, { env: { ...process.env, ...env } }, (error, out, err) =>
      resolve({ code: error?.code ?? 0, out, err }),
    );
  });

async function started(database) {
  const server = await database.start();
  onTestFinished(() => server.stop());
  return server;
}

test.each([
  [['account'], 'no command "account"'],
  [['accounts', 'delete'], 'the name of one account'],
  [['accounts', 'delete', 'a', 'b'], 'the name of one account'],
  [['backup'], 'the one file'],
  [['invite', 'ann'], 'no command "invite ann"'],
])('the words %j are refused', (words, message) => {
  expect(() => readOptions(words)).toThrow(message);
});

test('accounts are listed and deleted beside a running server, whose devices find out', async () => {
  const { visitor, database } = await serveSync({ STOPWATCH_SIGNUP: 'open' });
  const [zoe, bob] = [await visitor.signUp('Zo\u00eb'), await visitor.signUp('bob')];
  await (await zoe.another()).upload(sealed('a', { bytes: 150_000 }));
  const live = zoe.listen();
  await live.next();
  const [list, unknown] = await Promise.all([
    run(database, 'accounts'),
    run(database, 'accounts', 'delete', 'nobody'),
  ]);
  expect(list.out).toMatch(/^NAME.*\nbob +name +1 +0\.0 .*\nZoë +name +2 +0\.2 +\d{4}-.*\n$/);
  expect(unknown).toMatchObject({ code: 1, err: expect.stringContaining('no account "nobody"') });
  expect((await run(database, 'accounts', 'delete', 'ZOE\u0308')).code).toBe(0);
  expect((await live.next()).done).toBe(true);
  expect((await zoe.call('records?from=0')).status).toBe(401);
  expect(await database.dump()).not.toContain(zoe.account);
  expect((await bob.call('records?from=0')).status).toBe(200);
});

test('an invitation allows one sign-up within a week, and a refusal does not spend it', async () => {
  const database = await testDatabase();
  const { url, visitor } = await serveSync({}, database);
  await visitor.signUp('ann');
  const elsewhere = {
    ...database,
    env: { ...database.env, STOPWATCH_URL: 'https://a.example/app' },
  };
  const links = await Promise.all([run(database, 'invite'), run(elsewhere, 'invite')]);
  const [[here, first], [there, second]] = links.map(({ out }) =>
    out.trim().split('#/sync?invite='),
  );
  expect([here, there]).toEqual([url, 'https://a.example/app/']);
  expect(await database.dump()).not.toContain(first);

  const device = { name: 'Test', remember: true };
  const signUp = (name, invite) =>
    visitor.call('auth/sign-up', { who: { name }, lock: newLock(), device, invite });
  expect((await signUp('ann', first)).body.code).toBe('taken');
  expect((await signUp('bob', hex(16))).body.code).toBe('bad-invite');
  const racing = await Promise.all([...'bcd'].map((name) => signUp(name, first)));
  expect(racing.map(({ status }) => status).sort()).toEqual([201, 403, 403]);
  travel(7 * 24 * HOUR);
  expect((await signUp('late', second)).body.code).toBe('bad-invite');
});

test('health is 200 while the database answers', async () => {
  const { visitor, database } = await serveSync();
  expect(await visitor.call('health')).toMatchObject({ status: 200, body: { ok: true } });
  await database.sql('alter table secrets rename to away');
  expect((await visitor.call('health')).status).toBe(503);
  await database.sql('alter table away rename to secrets');
  expect((await visitor.call('health')).status).toBe(200);
});

test('each refusal is one line of the log, with no name, proof or token', async () => {
  const { visitor } = await serveSync();
  const [ann, guess, log] = [await visitor.signUp(), hex(32), serverLog()];
  await ann.download();
  await visitor.trySignIn('a passphrase typed here', guess);
  await ann.call('auth/refresh', { refresh: ann.tokens.access });
  await ann.call('no%0Astopwatch:%20forged?token=secret');
  expect(log().split('\n')).toEqual([
    'stopwatch: POST /api/auth/sign-in refused for 127.0.0.1: 401 wrong: The account or the passphrase is wrong.',
    'stopwatch: POST /api/auth/refresh refused for 127.0.0.1: 401 bad-token: The sign-in is missing or not valid.',
    'stopwatch: GET /api/no stopwatch: forged refused for 127.0.0.1: 404 not-found: The sync API has no such request.',
  ]);
});

test('SIGTERM ends live channels, finishes an upload that is under way, and exits with 0', async () => {
  const database = await testDatabase();
  const server = await started(database);
  const ann = await new Client(server.url).signUp();
  const live = ann.listen();
  await live.next();
  const upload = request(`${server.url}api/records`, {
    method: 'POST',
    headers: {
      Authorization: `Bearer ${ann.tokens.access}`,
      'Content-Type': 'application/json',
      Expect: '100-continue',
    },
  });
  await once(upload, 'continue');
  const stopped = server.stop();
  expect((await live.next()).done).toBe(true);
  upload.end(JSON.stringify({ records: [sealed('late')] }));
  const [response] = await once(upload, 'response');
  expect(response.resume().statusCode).toBe(200);
  await stopped;
  expect(server.exitCode()).toBe(0);
  expect(await database.sql('select id from records')).toEqual([{ id: 'late' }]);
});

test('a database that a newer version has changed is left alone', async () => {
  const { database, stop } = await serveSync();
  await stop();
  await database.sql(`insert into kysely_migration values ('999 later', '') returning name`);
  await expect(serveSync({}, database)).rejects.toThrow('a newer version of Stopwatch');
});

if (CLUSTER) {
  test('backup names pg_dump', async () => {
    const { err, code } = await run(await testDatabase(), 'backup', 'never.db');
    expect([code, err]).toEqual([1, expect.stringContaining('pg_dump')]);
  });
} else {
  test('a backup taken during uploads is whole, private, and runs as a server', async () => {
    const { visitor, database } = await serveSync();
    const ann = await visitor.signUp();
    await ann.upload(sealed('first.a'), sealed('first.b'));
    const copy = await testDatabase();
    const file = join(copy.folder, 'stopwatch.db');
    writeFileSync(file, 'SQLite format 3\0 of last night');
    let outcome;
    void run(database, 'backup', file).then((result) => (outcome = result));
    for (let at = 0; !outcome; at++) await ann.upload(sealed(`${at}.a`), sealed(`${at}.b`));
    expect(outcome).toMatchObject({ code: 0 });
    expect(readdirSync(copy.folder)).toEqual(['stopwatch.db']);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    ann.url = (await serveSync({}, copy)).url;
    const ids = (await ann.download()).records.map(({ id }) => id);
    expect(ids).toContain('first.a');
    expect(ids.filter((id) => id.endsWith('a'))).toHaveLength(ids.length / 2);
  });

  test('commands overwrite no other file, and make no database in a mistyped folder', async () => {
    const { database } = await serveSync();
    const [notes, typo] = ['notes.txt', 'typo'].map((name) => join(database.folder, name));
    writeFileSync(notes, 'mine');
    mkdirSync(typo);
    const outcomes = await Promise.all([
      run(database, 'backup', notes),
      run(database, 'backup', join(database.folder, 'stopwatch.db')),
      run({ ...database, folder: typo }, 'accounts'),
    ]);
    expect(outcomes).toMatchObject([
      { code: 1, err: expect.stringContaining('not an earlier backup') },
      { code: 1, err: expect.stringContaining('the database itself') },
      { code: 1, err: expect.stringContaining('there is no database') },
    ]);
    expect(String(readFileSync(notes))).toBe('mine');
    expect(existsSync(join(typo, 'stopwatch.db'))).toBe(false);
  });
}
