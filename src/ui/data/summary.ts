/** What the previews of a backup and of other files have in common. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatDuration } from '../../core/duration.ts';
import { listOf } from '../../text/format.ts';
import { plural, t } from '../../text/message.ts';
import { boardName } from '../board-name.ts';
import { longList } from '../parts/long-list.ts';

/** A session's line in the preview. */
export interface Share {
  readonly name: string;
  readonly board: string;
  readonly rows: number;
  readonly total: number;
}

export type Fact = readonly [term: string, value: string];

export const facts = (list: readonly Fact[]): TemplateResult =>
  html`<dl>
    ${list.map(
      ([term, value]) =>
        html`<dt>${term}</dt>
          <dd>${value}</dd>`,
    )}
  </dl>`;

export const remarks = (texts: readonly (string | false)[]): unknown =>
  texts.map((text) => (text ? html`<p class="hint">${text}</p>` : nothing));

/** The first three names, and how many more there are. */
export function some(names: readonly string[]): string {
  const [first, rest] = [listOf(names.slice(0, 3), 'unit'), names.length - 3];
  if (rest <= 0) return first;
  return plural(rest, '{names} and {count} more', '{names} and {count} more', { names: first });
}

/** The facts that every preview has, those that are its own, and a line for each session. */
export function summary(
  format: string,
  shares: readonly Share[],
  own: readonly Fact[],
): TemplateResult {
  const boards = [...new Set(shares.map(({ board }) => boardName({ name: board })))];
  const sum = (field: 'rows' | 'total'): number => shares.reduce((all, one) => all + one[field], 0);
  const counts = plural(
    shares.length,
    '{intervals} in {count} session',
    '{intervals} in {count} sessions',
    {
      intervals: plural(sum('rows'), '{count} interval', '{count} intervals'),
    },
  );
  return html`${facts([
    [t('Format'), format],
    [t('Rows'), counts],
    [t('Total'), formatDuration(sum('total'))],
    ...own,
    ...(boards.length > 0
      ? [[boards.length > 1 ? t('Boards') : t('Board'), some(boards)] as const]
      : []),
  ])}
  ${longList(
    shares,
    ({ name, board, rows, total }) =>
      html`<span class="data-name"
          ><bdi>${name}</bdi
          ><small
            >${boards.length > 1 ? html`<bdi>${boardName({ name: board })}</bdi> · ` : nothing}${plural(rows, '{count} row', '{count} rows')}</small
          ></span
        ><span class="digits">${formatDuration(total)}</span>`,
  )}`;
}
