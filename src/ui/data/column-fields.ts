/** Lets the person say which column of a table holds what. */
import { html, nothing } from 'lit';
import { listOf } from '../../text/format.ts';
import { t } from '../../text/message.ts';
import type { Columns, Sheet } from '../../transfer/import/sheet.ts';
import type { Field, Mapping } from '../../transfer/import/table/mapping.ts';
import type { Importer } from './importer.ts';
import { selectField } from './select-field.ts';

const fields = (): (readonly [Field, string])[] => [
  ['session', t('Session')],
  ['note', t('Note')],
  ['start', t('noun|Start')],
  ['end', t('noun|End')],
  ['startDate', t('Start date, if apart')],
  ['endDate', t('End date, if apart')],
  ['duration', t('Duration')],
  ['minutes', t('Minutes, if apart')],
  ['break', t('Break')],
  ['board', t('Board name')],
];

const nameOf = ({ headings, examples }: Columns, index: number): string =>
  headings[index] ||
  t('Column {number} ({example})', { number: index + 1, example: examples[index] ?? '' });

/** “Start: Alku, End: Loppu”. */
function describe(columns: Columns, mapping: Mapping): string {
  const name = (index: number): { column: string } => ({ column: nameOf(columns, index) });
  const { startDate, start, end, duration } = mapping;
  const parts = [
    startDate !== undefined && t('Date: {column}', name(startDate)),
    start === undefined ? t('No time of day') : t('Start: {column}', name(start)),
    end !== undefined && t('End: {column}', name(end)),
    duration !== undefined && t('Duration: {column}', name(duration)),
  ];
  return listOf(
    parts.filter((part) => part !== false),
    'unit',
  );
}

/** Asks which is meant, where several readings fit equally well. */
export function rivalReadings({ columns }: Sheet, importer: Importer): unknown {
  if (!columns || columns.rivals.length === 0) return nothing;
  const chosen = importer.choices.mapping;
  const isChosen = (rival: Mapping): boolean =>
    (['startDate', 'start', 'end', 'duration'] as const).every(
      (field) => chosen && chosen[field] === rival[field],
    );
  return html`<fieldset class="field">
    <legend>${t('The columns can be read in more than one way. Which is right?')}</legend>
    ${columns.rivals.map(
      (rival) =>
        html`<label class="data-choice">
          <input
            type="radio"
            name="reading"
            .checked=${isChosen(rival)}
            @change=${() => importer.read({ mapping: rival })}
          />
          <span>${describe(columns, rival)}</span>
        </label>`,
    )}
  </fieldset>`;
}

export function columnFields({ columns }: Sheet, importer: Importer): unknown {
  if (!columns) return nothing;
  const mapping = importer.choices.mapping ?? columns.mapping;
  const options = [
    ['', t('column|None')] as const,
    ...columns.headings.map((_, index) => [`${index}`, nameOf(columns, index)] as const),
  ];
  const choose = (field: Field, value: string): void => {
    // The times between belong to the start and the end that they were found with.
    const between = field === 'start' || field === 'end' ? undefined : mapping.between;
    const moreBreaks = field === 'break' ? undefined : mapping.moreBreaks;
    void importer.read({
      mapping: { ...mapping, between, moreBreaks, [field]: value ? +value : undefined },
    });
  };
  const lacking = {
    start: t('Choose the column for the start.'),
    end: t('Choose the column for the end or the duration.'),
  };
  return html`${columns.lacking ? html`<p class="error">${lacking[columns.lacking]}</p>` : nothing}
    <fieldset>
      <legend>${t('Which column holds what?')}</legend>
      <div class="data-fields">
        ${fields()
          .filter(([field]) => field !== 'minutes' || mapping.minutes !== undefined)
          .map(([field, label]) =>
            selectField(label, options, `${mapping[field] ?? ''}`, (value) => choose(field, value)),
          )}
      </div>
    </fieldset>`;
}
