// Node's own cryptography reads what the client writes, going by docs/sync.md.
import { createDecipheriv, hkdfSync, pbkdf2Sync } from 'node:crypto';
import { expect, test } from 'vitest';
import { encrypt, importKey, lockKey, newKey, seal, unseal } from '../../../src/sync/keys.ts';
import { noteRecord } from '../../support/sync-memory.js';

function open(key, label, data) {
  const bytes = Buffer.from(data, 'base64');
  const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, 12));
  decipher.setAAD(Buffer.from(label)).setAuthTag(bytes.subarray(-16));
  return Buffer.concat([decipher.update(bytes.subarray(12, -16)), decipher.final()]).toString();
}

test('a passphrase yields a proof, and a separate secret that wraps the key', async () => {
  const key = newKey();
  const { salt, proof, wrappedKey } = await lockKey(key, 'cafe\u0301 au lait');
  const master = pbkdf2Sync('caf\u00e9 au lait', Buffer.from(salt, 'hex'), 600_000, 32, 'sha256');
  const expand = (info) => Buffer.from(hkdfSync('sha256', master, '', info, 32));
  expect(proof).toBe(expand('stopwatch sync proof').toString('hex'));
  expect(open(expand('stopwatch sync wrap'), 'stopwatch sync key', wrappedKey)).toBe(key);
  expect(() => open(Buffer.from(proof, 'hex'), 'stopwatch sync key', wrappedKey)).toThrow();
});

test('a record is sealed with its id and cut, and never twice alike', async () => {
  const hex = newKey();
  const [key, record] = [await importKey(hex), { ...noteRecord('a.1', 'Kapitel 二'), cut: 2 }];
  const sealed = await seal(key, record);
  expect(Object.keys(sealed)).toEqual(['id', 'cut', 'data']);
  expect(JSON.parse(open(Buffer.from(hex, 'hex'), 'a.1 2', sealed.data))).toEqual(record);
  expect((await seal(key, record)).data).not.toBe(sealed.data);
});

test('only an unaltered record under the right key opens', async () => {
  const [key, record] = [await importKey(newKey()), noteRecord('a')];
  const sealed = await seal(key, record);
  expect(await unseal(key, sealed)).toEqual(record);
  expect(await unseal(await importKey(newKey()), sealed)).toBeUndefined();
  const changes = [
    { id: 'b' },
    { cut: 1 },
    { data: sealed.data.slice(4) },
    { data: '*' },
    { data: await encrypt(key, 'a 0', '{"not":"a record"}') },
  ];
  for (const change of changes) expect(await unseal(key, { ...sealed, ...change })).toBeUndefined();
});
