import { createCipheriv, createDecipheriv, pbkdf2Sync, randomBytes } from 'node:crypto';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Problem } from '../../../src/core/problem.ts';
import { eraseOp } from '../../../src/core/log/erase.ts';
import { backupFiles } from '../../../src/transfer/backup/write-backup.ts';
import { Device, HOUR, MINUTE, NOON } from '../../support/device.js';
import { backupOf, importInto, read, restoreInto, textOf } from './transfer-device.js';
import { rejectionOf } from '../../support/reasons.js';

const busy = () => new Device('a').start('Reading').wait(HOUR).start('Tea').wait(MINUTE);
const erase = (device, name) =>
  device.commit({ ops: [eraseOp(device.state, [device.session(name).id])] });
const changed = (text, changes) => JSON.stringify({ ...JSON.parse(text), ...changes });

describe('restoring', () => {
  test('merges with what is here, keeps what runs running, and is one undo step', async () => {
    const here = new Device('b').add('Mine').wait(2 * HOUR);
    await restoreInto(here, await backupOf(busy()));
    expect([here.total('Reading'), here.total('Tea'), here.running()]).toEqual([
      HOUR,
      HOUR,
      ['Tea'],
    ]);
    expect(here.undo().sessions.map(({ name }) => name)).toEqual(['Mine']);
  });

  test('twice adds nothing, but after an undo it works again', async () => {
    const [here, backup] = [new Device('b'), await backupOf(busy())];
    await restoreInto(here, backup);
    expect((await restoreInto(here, backup)).records).toEqual([]);
    await restoreInto(here.undo(), backup);
    expect(here.total('Reading')).toBe(HOUR);
  });

  test('a backup of a restored app holds the same records, flat', async () => {
    const [source, here] = [busy(), new Device('b')];
    await restoreInto(here, await backupOf(source));
    expect(JSON.parse(await backupOf(here.undo().redo())).records).toEqual(source.records);
  });

  test('does not erase what is here', async () => {
    const source = busy();
    const here = new Device('b').merge(source);
    await restoreInto(here, await backupOf(erase(source, 'Reading')));
    expect(here.total('Reading')).toBe(HOUR);
  });

  test('keeps records of newer kinds and versions untouched', async () => {
    const [source, here] = [new Device('a'), new Device('b')];
    source.records.push(
      { v: 1, id: 'x', n: 1, ops: [{ op: 'tag', deep: [{ b: null, a: 1 }] }] },
      { v: 2, id: 'y', n: 2, ops: [{ op: 'restore', other: true }], extra: 'é' },
    );
    await restoreInto(here, await backupOf(source));
    expect(JSON.parse(await backupOf(here)).records).toEqual(source.records);
  });

  test('a log too large for one file becomes several, which restore in any order', async () => {
    const [source, here] = [new Device('a'), new Device('b')];
    await importInto(
      source,
      `name,start,hours,note\n${`A,2025-01-01,1,${'n'.repeat(999)}\n`.repeat(1000)}`,
    );
    const files = await backupFiles(source.records, { now: NOON }, '', 600_000);
    expect(files.length).toBeGreaterThan(1);
    for (const file of files.reverse()) await restoreInto(here, await textOf(file));
    expect(here.total('A')).toBe(1000 * HOUR);
  });
});

describe('checking', () => {
  test('an erased name is not in the backup', async () => {
    expect(await backupOf(erase(busy(), 'Reading'))).not.toContain('Reading');
  });

  test('a backup that another JSON library wrote again still opens', async () => {
    const reversed = (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
    const text = JSON.stringify(JSON.parse(await backupOf(busy())), reversed, 2);
    const { sessions } = await read(text.replace('Tea', String.raw`\u0054ea`));
    expect(sessions.map(({ name }) => name)).toEqual(['Reading', 'Tea']);
  });

  test.each([
    ['cut off', (text) => text.slice(0, -40), /backup is cut off/],
    ['altered', (text) => text.replace('Tea', 'Tee'), /altered: its checksum/],
    ['newer', (text) => changed(text, { version: 2 }), /newer version/],
    ['without records', (text) => changed(text, { records: null }), /damaged/],
    [
      'nested',
      (text) => text.replace('"ops":', `"x":${'['.repeat(1e5)}${']'.repeat(1e5)},"ops":`),
      /damaged/,
    ],
  ])('refuses one that is %s', async (_, spoil, message) => {
    expect(await rejectionOf(read(spoil(await backupOf(busy()))))).toMatch(message);
  });

  test('refuses an invalid record under a right checksum', async () => {
    const records = [{ id: 'x', n: 1, ops: [{ op: 'start' }], v: 1 }];
    const fields = {
      exported: '2026-01-01T00:00:00Z',
      format: 'stopwatch-backup',
      records,
      version: 1,
    };
    const checksum = crc32(JSON.stringify(fields));
    expect(await rejectionOf(read(JSON.stringify({ ...fields, checksum })))).toMatch(
      /record 1 is not valid/,
    );
  });

  test('no changed character goes unnoticed', async () => {
    const text = (await backupOf(busy())).trim();
    const refused = async (at, character) => {
      fc.pre(text[at] !== character);
      await expect(read(text.slice(0, at) + character + text.slice(at + 1))).rejects.toSatisfy(
        (error) => error instanceof Problem,
      );
    };
    const changes = [fc.nat(text.length - 1), fc.constantFrom(...'07a",:[]{}')];
    await fc.assert(fc.asyncProperty(...changes, refused), { seed: 4, numRuns: 500 });
  });
});

describe('encryption', () => {
  function sealWithNode(text, passphrase) {
    const [salt, iv, iterations] = [randomBytes(16), randomBytes(12), 1000];
    const cipher = createCipheriv(
      'aes-256-gcm',
      pbkdf2Sync(passphrase, salt, iterations, 32, 'sha256'),
      iv,
    );
    const sealed = Buffer.concat([cipher.update(text), cipher.final(), cipher.getAuthTag()]);
    return JSON.stringify({
      format: 'stopwatch-encrypted',
      version: 1,
      kdf: 'PBKDF2-SHA256',
      iterations,
      salt: salt.toString('hex'),
      cipher: 'AES-256-GCM',
      iv: iv.toString('hex'),
      ciphertext: sealed.toString('base64'),
    });
  }

  test('Node opens ours, with the passphrase in NFC', async () => {
    const source = busy().commit({ ops: [{ op: 'preset', preset: 'p', value: 'x'.repeat(4e6) }] });
    const { salt, iv, ciphertext, ...fields } = JSON.parse(await backupOf(source, 'cafe\u0301'));
    expect(fields).toEqual({
      format: 'stopwatch-encrypted',
      version: 1,
      kdf: 'PBKDF2-SHA256',
      iterations: 600_000,
      cipher: 'AES-256-GCM',
    });
    const key = pbkdf2Sync('caf\u00e9', Buffer.from(salt, 'hex'), 600_000, 32, 'sha256');
    const sealed = Buffer.from(ciphertext, 'base64');
    const decipher = createDecipheriv('aes-256-gcm', key, Buffer.from(iv, 'hex'));
    decipher.setAuthTag(sealed.subarray(-16));
    const plain = Buffer.concat([decipher.update(sealed.subarray(0, -16)), decipher.final()]);
    expect(JSON.parse(plain).records).toEqual(source.records);
  });

  test('we open one that Node made', async () => {
    const here = new Device('b');
    await restoreInto(here, sealWithNode(await backupOf(busy()), 'pw'), { passphrase: 'pw' });
    expect(here.total('Reading')).toBe(HOUR);
  });

  test.each([
    ['', {}, /Type its passphrase/],
    ['wrong', {}, /Wrong passphrase/],
    ['pw', { iv: '00'.repeat(12) }, /altered/],
    ['pw', { ciphertext: '' }, /altered/],
    ['pw', { ciphertext: '*' }, /“ciphertext” is not valid/],
    ['pw', { salt: 'xyz' }, /“salt” is not valid/],
    ['pw', { iterations: 0 }, /“iterations” is not valid/],
    ['', { iterations: 10_000_001 }, /The most is 10 million/],
    ['pw', { version: 2 }, /newer version/],
  ])('refuses the passphrase “%s” with %j', async (passphrase, changes, message) => {
    const text = changed(sealWithNode(await backupOf(busy()), 'pw'), changes);
    expect(await rejectionOf(read(text, { passphrase }))).toMatch(message);
  });
});

test('without WebCrypto, as over plain HTTP, only encryption is refused', async () => {
  vi.stubGlobal('crypto', { getRandomValues: (bytes) => bytes.fill(7) });
  onTestFinished(() => vi.unstubAllGlobals());
  const [source, here] = [new Device('a'), new Device('b')];
  await importInto(source, 'name,start,hours\nA,2025-01-01,1\nB,2025-01-01,2\n');
  await restoreInto(here, await backupOf(source));
  expect([here.total('A'), here.total('B')]).toEqual([HOUR, 2 * HOUR]);
  expect(await rejectionOf(backupOf(source, 'pw'))).toMatch(/HTTPS/);
});
