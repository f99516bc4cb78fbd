/** When this browser last had all that the server had, and the reverse. */
import { recall, remember } from '../platform/local.ts';

const KEY = 'lastSync';

export const noteSync = (account: string): void => remember(KEY, `${account} ${Date.now()}`);

export const forgetSync = (): void => remember(KEY, null);

export function lastSync(account: string): number | undefined {
  const [whose, when] = recall(KEY)?.split(' ') ?? [];
  return whose === account && Number(when) > 0 ? Number(when) : undefined;
}
