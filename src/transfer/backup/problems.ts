/** Why a backup cannot be opened, or made. */
import { Problem } from '../../core/problem.ts';

export type Damage = 'no-version' | 'incomplete' | 'checksum' | 'date' | 'nesting';

export type BackupReason =
  | { readonly kind: 'cut-off' | 'encrypted-twice' | 'insecure' }
  | { readonly kind: 'needs-passphrase' | 'wrong-passphrase' }
  | { readonly kind: 'newer'; readonly version: number }
  | { readonly kind: 'damaged'; readonly how: Damage }
  | { readonly kind: 'bad-record'; readonly number: number }
  | { readonly kind: 'bad-field'; readonly field: string }
  | { readonly kind: 'too-many-iterations'; readonly iterations: number };

export class BackupProblem extends Problem<BackupReason> {}

/** Whether the passphrase is missing or does not open the file. Another may. */
export const isLocked = (error: unknown): boolean =>
  error instanceof BackupProblem && error.reason.kind.endsWith('-passphrase');
