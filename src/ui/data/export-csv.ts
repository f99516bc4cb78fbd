/** The Export CSV action, for everything or for what History shows. */
import type { Interval, State } from '../../core/sessions/state.ts';
import { plural } from '../../text/message.ts';
import { csvFiles } from '../../transfer/export/intervals-csv.ts';
import type { Uses } from '../services.ts';
import { offerFiles } from './offer-file.ts';

/** Saves the intervals and says how it went. Never rejects. */
export async function exportCsv(
  services: Uses<'clock' | 'notices'>,
  state: State,
  intervals: Iterable<Interval>,
): Promise<void> {
  try {
    const now = services.clock.now();
    const { files, rows } = await csvFiles(state, intervals, now);
    const saved = await offerFiles(files, 'csv', now);
    if (saved)
      services.notices.say(plural(rows, 'Exported {count} interval', 'Exported {count} intervals'));
  } catch (error) {
    services.notices.fail(error);
  }
}
