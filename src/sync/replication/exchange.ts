/** What a device needs to exchange records with the server. */
import type { WholeLog } from '../../storage/whole-log.ts';
import type { Refused } from '../errors.ts';
import type { Relay } from './relay.ts';
import type { Tally } from './progress.ts';

export interface Exchange {
  readonly key: CryptoKey;
  readonly relay: Relay;
  readonly store: Pick<WholeLog, 'batches' | 'unknown' | 'merge'>;
  readonly tally: Tally;
  /** Why the server would not take a record of this id and `cut`. It is not sent again. */
  readonly tooLarge: Map<string, Refused>;
  /** Hears what fraction of a long download or upload is done. */
  advanced(fraction: number): void;
}
