/** A file's first rows as they will be stored, so that a misreading is seen before it is saved. */
import { html, nothing } from 'lit';
import { formatDuration, MINUTE } from '../../core/duration.ts';
import { dateFormat } from '../../platform/locale.ts';
import { t } from '../../text/message.ts';
import type { Entry } from '../../transfer/import/sheet.ts';

export function firstRows(entries: readonly Entry[]): unknown {
  if (entries.length === 0) return nothing;
  const seconds = entries.some(
    ({ start, end }) => start % MINUTE !== 0 || (end ?? 0) % MINUTE !== 0,
  );
  const day = dateFormat({ weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' });
  const shortDay = dateFormat({ day: 'numeric', month: 'short' });
  const time = dateFormat({ timeStyle: seconds ? 'medium' : 'short' });
  const ending = (start: number, end: number | null): unknown => {
    if (end === null) return t('Running');
    const later = day.format(end) !== day.format(start);
    return html`${time.format(end)}
    ${later ? html`<small>${shortDay.format(end)}</small>` : nothing}`;
  };
  return html`<table class="data-rows">
    <caption>
      ${t('The first rows, as they will be stored')}
    </caption>
    <thead>
      <tr>
        <th scope="col">${t('Day')}</th>
        <th scope="col">${t('noun|Start')}</th>
        <th scope="col">${t('noun|End')}</th>
        <th scope="col">${t('Length')}</th>
      </tr>
    </thead>
    <tbody>
      ${entries.map(
        ({ session, start, end }) =>
          html`<tr>
            <td>
              ${day.format(start)} <small><bdi>${session}</bdi></small>
            </td>
            <td>${time.format(start)}</td>
            <td>${ending(start, end)}</td>
            <td><span class="digits">${end === null ? '' : formatDuration(end - start)}</span></td>
          </tr>`,
      )}
    </tbody>
  </table>`;
}
