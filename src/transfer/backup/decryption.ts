/** Opening a backup that has a passphrase. */
import * as v from 'valibot';
import { keyFrom } from './encryption.ts';
import { fromBase64, fromHex, MAX_ITERATIONS, subtle, type Bytes } from './passphrase.ts';
import { BackupProblem } from './problems.ts';

const hex = (bytes: number) => v.pipe(v.string(), v.regex(/^[\da-f]*$/i), v.length(2 * bytes));

const wrapper = v.object({
  kdf: v.literal('PBKDF2-SHA256'),
  iterations: v.pipe(v.number(), v.integer(), v.minValue(1)),
  salt: hex(16),
  cipher: v.literal('AES-256-GCM'),
  iv: hex(12),
  ciphertext: v.string(),
});

const damaged = (field: string): BackupProblem => new BackupProblem({ kind: 'bad-field', field });

/** Checks all that can be checked without the passphrase first. */
export async function decrypt(value: unknown, passphrase: string): Promise<Uint8Array> {
  const { success, output, issues } = v.safeParse(wrapper, value);
  if (!success) throw damaged(v.getDotPath(issues[0]) ?? 'format');
  if (output.iterations > MAX_ITERATIONS) {
    throw new BackupProblem({ kind: 'too-many-iterations', iterations: output.iterations });
  }
  let sealed: Bytes;
  try {
    sealed = fromBase64(output.ciphertext);
  } catch {
    throw damaged('ciphertext');
  }
  if (passphrase === '') throw new BackupProblem({ kind: 'needs-passphrase' });
  const key = await keyFrom(passphrase, fromHex(output.salt), output.iterations);
  try {
    const recipe = { name: 'AES-GCM', iv: fromHex(output.iv) };
    return new Uint8Array(await subtle().decrypt(recipe, key, sealed));
  } catch {
    // The cipher cannot tell the two apart.
    throw new BackupProblem({ kind: 'wrong-passphrase' });
  }
}
