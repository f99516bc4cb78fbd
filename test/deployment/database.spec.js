// The built server on PostgreSQL, behind PgBouncer and behind a line that goes silent.
import { test as base, expect } from '@playwright/test';
import { Client, sealed } from '../support/sync-api.js';
import { newDatabase } from '../support/sync-database.js';
import { startLine, startPgBouncer } from './programs.js';

const test = base.extend({
  /** `own` takes what is to be stopped when the test ends. */
  // eslint-disable-next-line no-empty-pattern
  rig: async ({}, use) => {
    const [database, running] = [await newDatabase(), []];
    const own = async (starting) => (running.unshift(await starting), running[0]);
    const url = database.env.DATABASE_URL;
    const serve = ({ url: DATABASE_URL } = { url }) =>
      own(database.start({ DATABASE_URL, STOPWATCH_QUERY_SECONDS: '2' }));
    await use({ database, url, own, serve });
    for (const one of running) await one.stop('SIGKILL');
    await database.drop();
  },
});

/** Keeps a device's live channel open. Returns the heads that it has heard so far. */
async function follow(device) {
  const [live, heads] = [device.listen(), []];
  await live.next();
  const read = async () => {
    for await (const { head } of live) heads.push(head);
    heads.push('closed');
  };
  read().catch(() => undefined);
  return () => heads;
}

async function expectHeard(heard, writer, id) {
  const { head } = await writer.upload(sealed(id));
  await expect.poll(heard).toContain(head);
}

test('behind PgBouncer, processes start together and hear of writes and revocations', async ({
  rig,
}) => {
  const bouncer = await rig.own(startPgBouncer(rig.url));
  const [one, two] = await Promise.all([rig.serve(bouncer), rig.serve(bouncer)]);
  const writer = await new Client(one.url).signUp();
  const [near, far] = [await writer.another(), await writer.another(two)];
  const [heardNear, heardFar] = [await follow(near), await follow(far)];
  await expectHeard(heardNear, writer, 'a');
  await expectHeard(heardFar, writer, 'b');
  await expect.poll(two.output).toContain('live updates are polled');
  await expectHeard(heardFar, writer, 'c');
  await writer.ok(`account/devices/${far.device}`, undefined, { method: 'DELETE' });
  await expect.poll(heardFar).toContain('closed');
  expect(await rig.database.sql(`select 1 from pg_locks where locktype = 'advisory'`)).toEqual([]);
  await one.stop();
  expect(one.exitCode()).toBe(0);
});

test('a LISTEN connection that dies in silence loses nothing, and is replaced', async ({ rig }) => {
  const line = await rig.own(startLine(rig.url));
  const [direct, behind] = [await rig.serve(), await rig.serve(line)];
  const writer = await new Client(direct.url).signUp();
  const heard = await follow(await writer.another(behind));
  await expectHeard(heard, writer, 'before');
  line.silence(({ listens }) => listens);
  await expectHeard(heard, writer, 'meanwhile');
  await expect.poll(behind.output).toContain('LISTEN works again');
  await expectHeard(heard, writer, 'after');
});

test('when every connection falls silent, one request fails in time and the next works', async ({
  rig,
}) => {
  const line = await rig.own(startLine(rig.url));
  const server = await rig.serve(line);
  const ann = await new Client(server.url).signUp();
  await Promise.all([...'abcdef'].map((id) => ann.upload(sealed(id))));
  line.silence();
  const health = () => ann.call('health', undefined, { signal: AbortSignal.timeout(10_000) });
  expect((await health()).status).toBe(503);
  expect((await health()).status).toBe(200);
  expect((await ann.download()).records).toHaveLength(6);
  expect(server.output()).toContain('the database gave no answer');
});

test('a write that is cut off half-way fails in time, and does not keep its account locked', async ({
  rig,
}) => {
  const line = await rig.own(startLine(rig.url));
  const ann = await new Client((await rig.serve(line)).url).signUp();
  const upload = (id) =>
    ann.call('records', { records: [sealed(id)] }, { signal: AbortSignal.timeout(10_000) });
  line.silenceAt = 'insert into "records"';
  expect((await upload('lost')).status).toBe(500);
  expect((await upload('next')).status).toBe(200);
  expect((await ann.download()).records).toMatchObject([{ id: 'next' }]);
});
