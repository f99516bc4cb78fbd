// What the preview says about a file.
import { explain } from '../../../src/text/explain.ts';
import { skippedText } from '../../../src/ui/data/import-reasons.ts';
import { read } from './transfer-device.js';

export { remarksOn as remarksOf } from '../../../src/ui/data/sheet-remarks.ts';

export const skippedIn = ({ place, skipped }) => skipped.map((row) => skippedText(place, row));

export const refusalFor = (content) => read(content).then(() => 'It was not refused.', explain);

const inBerlin = (time) => new Date(time).toLocaleString('sv', { timeZone: 'Europe/Berlin' });
const short = (text) => text.replace(/^2026-/, '').replace(/:00$/, '');

/** Each interval as `Desk 01-15 09:00 17:00`, with the end's date if that is another. */
export const spansOf = ({ groups }) =>
  groups.flatMap(({ session, starts, ends }) =>
    starts.map((start, row) => {
      const from = inBerlin(start);
      const to = Number.isNaN(ends[row]) ? 'running' : inBerlin(ends[row]);
      return `${session} ${short(from)} ${short(to.replace(from.slice(0, 11), ''))}`;
    }),
  );
