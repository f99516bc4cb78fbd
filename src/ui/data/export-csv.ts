/** The Export CSV action, for everything or for what History shows. */
import type { Filter } from '../../core/history/selection.ts';
import { countedParts, cutTo } from '../../transfer/export/cut.ts';
import { plural } from '../../text/message.ts';
import { csvFiles } from '../../transfer/export/intervals-csv.ts';
import type { Uses } from '../services.ts';
import { offerFiles } from './offer-file.ts';

/** Saves the intervals and says how it went. Never rejects. */
export async function exportCsv(
  services: Uses<'store' | 'clock' | 'notices'>,
  filter: Filter,
): Promise<void> {
  try {
    const now = services.clock.now();
    const history = await services.store.history();
    const parts = cutTo(countedParts(await history.list(filter, now), now), filter.span, now);
    const { files, rows } = await csvFiles(history.state, parts);
    const saved = await offerFiles(files, 'csv', now);
    if (saved)
      services.notices.say(plural(rows, 'Exported {count} interval', 'Exported {count} intervals'));
  } catch (error) {
    services.notices.fail(error);
  }
}
