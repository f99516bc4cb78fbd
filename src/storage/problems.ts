/** Why storage cannot be used. */
import { Problem } from '../core/problem.ts';

export type Fault = 'full' | 'denied' | 'silent' | 'closed';

export class StorageProblem extends Problem<{ readonly kind: Fault | 'erasing-waits' }> {}

/** Many records were to be written together, and none was. */
export class NothingSaved extends Problem<{ readonly kind: Fault }> {}

export function faultOf(error: unknown): Fault {
  if (error instanceof StorageProblem && error.reason.kind === 'silent') return 'silent';
  const name = error instanceof Error ? error.name : '';
  return name === 'QuotaExceededError' ? 'full' : name === 'SecurityError' ? 'denied' : 'closed';
}
