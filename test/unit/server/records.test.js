import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Client, newLock, sealed } from '../../support/sync-api.js';
import { serveSync, testDatabase } from '../../support/sync-server.js';

const signedUp = async (env) => (await serveSync(env)).visitor.signUp();

describe('records', () => {
  test('are stored once, however often they are sent', async () => {
    const ann = await signedUp();
    const [a, b] = [sealed('a'), sealed('b')];
    const first = await ann.upload(a, a, b);
    expect(await ann.upload(b, sealed('a'))).toEqual({ ...first, from: first.to });
    expect((await ann.download()).records).toEqual([a, b]);
    expect((await ann.download(first.to)).records).toEqual([]);
  });

  test('come in pages, of which a large record spoils none', async () => {
    const ann = await signedUp();
    const small = Array.from({ length: 2000 }, (_, index) => sealed(`s${index}`, { bytes: 900 }));
    const large = [sealed('large', { bytes: 5_000_000 }), sealed('last')];
    await ann.upload(...small);
    await ann.upload(...large);
    const { records, pages } = await ann.download();
    expect(pages).toBeGreaterThan(2);
    expect(JSON.stringify(records) === JSON.stringify([...small, ...large])).toBe(true);
  });

  test('are replaced by a copy with more erased, whose old ciphertext is gone for good', async () => {
    const { visitor, database } = await serveSync();
    const ann = await visitor.signUp();
    const [whole, erased] = [sealed('a', { bytes: 9000 }), sealed('a', { cut: 1 })];
    const { to } = await ann.upload(whole, sealed('b'));
    await ann.upload(erased);
    await ann.upload(whole);
    expect((await ann.download(to)).records).toEqual([erased]);
    const files = readdirSync(database.folder).map((name) =>
      readFileSync(join(database.folder, name)),
    );
    const stored = files.join() + (await database.dump());
    expect(stored.includes(erased.data)).toBe(true);
    for (const at of [0, 6000, 11_000])
      expect(stored.includes(whole.data.slice(at, at + 40))).toBe(false);
  });

  test('can be asked about without being sent', async () => {
    const ann = await signedUp();
    await ann.upload(sealed('same'), sealed('older'), sealed('newer', { cut: 2 }));
    const records = [
      ['same', 0],
      ['older', 1],
      ['newer', 1],
      ['absent', 0],
    ].map(([id, cut]) => ({ id, cut }));
    expect((await ann.ok('records/lacking', { records })).ids).toEqual(['older', 'absent']);
  });

  test('of one account cannot be read, replaced or heard of by another', async () => {
    const { visitor } = await serveSync({ STOPWATCH_SIGNUP: 'open' });
    const [ann, bob] = [await visitor.signUp('ann'), await visitor.signUp('bob')];
    const live = bob.listen();
    await live.next();
    const [hers, his] = [sealed('a'), sealed('a', { cut: 5 })];
    await ann.upload(hers);
    expect((await bob.ok(`records?from=0&account=${ann.account}`)).records).toEqual([]);
    expect((await bob.ok('records/lacking', { records: [hers] })).ids).toEqual(['a']);
    await bob.ok('records', { account: ann.account, records: [{ ...his, account: ann.account }] });
    expect((await live.next()).value.write.records).toEqual([his]);
    expect((await ann.download()).records).toEqual([hers]);
  });

  test('a server restored from an older copy says so, even once it has grown again', async () => {
    const early = await serveSync();
    const ann = await early.visitor.signUp();
    const kept = await ann.upload(sealed('kept'));
    await early.stop();
    const copy = await testDatabase(early.database);
    ann.url = (await serveSync({}, early.database)).url;
    const lost = await ann.upload(sealed('lost'));
    for (let count = 0; count < 3; count++) await ann.refresh();

    ann.url = (await serveSync({}, copy)).url;
    await ann.refresh();
    await ann.upload(sealed('more'), sealed('and-more'));
    const answers = [
      await ann.call(`records?from=${lost.to}&head=${lost.head}`),
      await ann.call('records', { head: lost.head, records: [sealed('next')] }),
      await ann.call('records/lacking', { head: lost.head, records: [] }),
    ];
    for (const answer of answers)
      expect(answer).toMatchObject({ status: 409, body: { code: 'restored' } });
    expect((await ann.ok(`records?from=${kept.to}&head=${kept.head}`)).records).toHaveLength(2);
  });
});

describe('the live channel', () => {
  test('says where the log ends, then brings small writes and announces large ones', async () => {
    const ann = await signedUp();
    const before = await ann.upload(sealed('a'));
    const live = (await ann.another()).listen();
    expect((await live.next()).value).toEqual({ head: before.head, end: before.to });
    const record = sealed('b', { bytes: 5100 });
    const small = await ann.upload(record);
    expect((await live.next()).value).toEqual({
      head: small.head,
      end: small.to,
      write: { previous: before.head, from: before.to, records: [record] },
    });
    const large = await ann.upload(sealed('c', { bytes: 6000 }));
    expect((await live.next()).value).toEqual({ head: large.head, end: large.to });
  });

  test('ends with its token', async () => {
    const live = (await signedUp({ STOPWATCH_TOKEN_SECONDS: '3' })).listen();
    expect((await live.next()).done).toBe(false);
    expect((await live.next()).done).toBe(true);
  });

  test('is closed when its device has opened eight more', async () => {
    const ann = await signedUp();
    const channels = Array.from({ length: 9 }, () => ann.listen());
    for (const channel of channels) await channel.next();
    await ann.upload(sealed('a'));
    const next = await Promise.all(channels.map((channel) => channel.next()));
    expect(next.map(({ done }) => done)).toEqual([true, ...Array(8).fill(false)]);
  });
});

describe('guards', () => {
  test('a full account refuses more, stays readable, and is freed by erasing', async () => {
    const ann = await signedUp({ STOPWATCH_ACCOUNT_MB: '0.1' });
    await ann.upload(sealed('a', { bytes: 60_000 }));
    const more = [sealed('tiny'), sealed('b', { bytes: 30_000 })];
    const refused = await ann.call('records', { records: more });
    expect(refused.status).toBe(413);
    expect(refused.body.message).toMatch(/0.1 MB are full/);
    expect((await ann.download()).records).toHaveLength(1);
    await ann.upload(sealed('a', { cut: 1 }));
    await ann.upload(...more);
    expect((await ann.download()).records).toHaveLength(3);
  });

  test('every device is told that an account is incomplete, until the rest has arrived', async () => {
    const ann = await signedUp({ STOPWATCH_ACCOUNT_MB: '0.1' });
    const other = await ann.another();
    await ann.upload(sealed('a', { bytes: 60_000 }));
    const live = other.listen();
    const told = async () => (await live.next()).value.incomplete;
    expect(await told()).toBeUndefined();
    const rest = sealed('b', { bytes: 30_000 });
    await expect(ann.upload(rest)).rejects.toThrow('413');
    expect([await told(), (await other.download()).incomplete]).toEqual([true, true]);
    await other.upload(sealed('a', { cut: 1 }));
    expect(await told()).toBe(true);
    await ann.upload(rest);
    expect([await told(), (await other.download()).incomplete]).toEqual([undefined, undefined]);
  });

  test('a body that is too large gets 413, whether or not it gives its length', async () => {
    const ann = await signedUp({ STOPWATCH_BODY_MB: '0.05' });
    const body = JSON.stringify({ records: [sealed('a', { bytes: 60_000 })] });
    const refused = await ann.call('records', body);
    expect(refused.status).toBe(413);
    expect(refused.body.message).toMatch(/at most 0.05 MB/);
    const streamed = await fetch(`${ann.url}api/records`, {
      method: 'POST',
      headers: { Authorization: `Bearer ${ann.tokens.access}`, 'Content-Type': 'application/json' },
      body: new Blob([body]).stream(),
      duplex: 'half',
    });
    expect(streamed.status).toBe(413);
    expect((await ann.trySignIn('x'.repeat(30_000), '')).status).toBe(413);
  });

  test('a malformed request gets 400, which names the field and stores nothing', async () => {
    const ann = await signedUp({ STOPWATCH_SIGNUP: 'open' });
    const withRecord = (changes) => ({ records: [sealed('good'), { ...sealed('a'), ...changes }] });
    const device = { name: 'Test', remember: true };
    const requests = [
      ['records', '{"records": [', 'not JSON'],
      ['records', 'null', 'its content'],
      ['records', {}, 'records'],
      ['records', withRecord({ id: 'nul\0' }), 'records.1.id'],
      ['records', withRecord({ cut: -1 }), 'records.1.cut'],
      ['records', withRecord({ cut: 1e30 }), 'records.1.cut'],
      ['records', withRecord({ data: '!'.repeat(50) }), 'records.1.data'],
      ['records', { records: Array(2001).fill(sealed('a')) }, 'records'],
      ['records', { records: [], head: 7 }, 'head'],
      ['records', undefined, 'from'],
      ['records?from=-1', undefined, 'from'],
      [`records?from=${'9'.repeat(30)}`, undefined, 'from'],
      ['auth/salt', { who: { name: ' ' } }, 'who'],
      ['auth/salt', { who: { name: 'nul\0' } }, 'who'],
      [
        'auth/sign-up',
        { who: { name: 'b' }, lock: { ...newLock(), salt: '' }, device },
        'lock.salt',
      ],
      ['auth/sign-in', { who: { name: 'ann' }, proof: 'a passphrase', device }, 'proof'],
      ['auth/refresh', { refresh: 5 }, 'refresh'],
    ];
    for (const [path, body, part] of requests) {
      const answer = await ann.call(path, body);
      expect(answer.status, `${path} ${part}`).toBe(400);
      expect(answer.body.message).toContain(part);
    }
    const plain = { headers: { 'Content-Type': 'text/plain' } };
    expect((await ann.call('records', { records: [sealed('a')] }, plain)).status).toBe(400);
    expect((await ann.call('nothing')).status).toBe(404);
    expect((await ann.download()).records).toEqual([]);
  });

  test('only the listed origins may call from a page', async () => {
    const { url } = await serveSync({
      STOPWATCH_ORIGINS: 'https://a.example, https://b.example/app/',
    });
    const allowed = async (Origin, method) => {
      const { headers } = await new Client(url).fetch('records', { method, headers: { Origin } });
      return headers.get('Access-Control-Allow-Origin');
    };
    for (const method of ['OPTIONS', 'GET']) {
      expect(await allowed('https://b.example', method)).toBe('https://b.example');
      expect(await allowed('https://b.example.org', method)).toBeNull();
    }
  });
});
