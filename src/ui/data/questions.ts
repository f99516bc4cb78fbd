/** What the preview lets the person say about a file: its columns, dates, zone and board. */
import { html, nothing, type TemplateResult } from 'lit';
import { findNamed, freeName } from '../../core/sessions/names.ts';
import { sessionBoards, type State } from '../../core/sessions/state.ts';
import type { Field } from '../../transfer/import/formats/apps.ts';
import { fitName, type Sheet } from '../../transfer/import/sheet.ts';
import { segmented, valueOf } from '../parts/fields.ts';
import { ownZone, type Importer } from './importer.ts';

const COLUMNS: readonly (readonly [Field, string])[] = [
  ['session', 'Session'],
  ['note', 'Note'],
  ['start', 'Start'],
  ['end', 'End'],
  ['startDate', 'Start date, if apart'],
  ['endDate', 'End date, if apart'],
  ['duration', 'Duration'],
  ['board', 'Board name'],
];

const ORDERS = [
  ['day', 'Day first'],
  ['month', 'Month first'],
] as const;

const UNITS = [
  ['hours', 'Hours'],
  ['minutes', 'Minutes'],
  ['seconds', 'Seconds'],
] as const;

const CODE_PAGES = [
  ['windows-1252', 'Western (Windows-1252)'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1255', 'Hebrew'],
  ['windows-1256', 'Arabic'],
  ['windows-1257', 'Baltic'],
  ['gbk', 'Chinese, simplified'],
  ['big5', 'Chinese, traditional'],
  ['shift_jis', 'Japanese'],
  ['euc-kr', 'Korean'],
  ['macintosh', 'Mac Roman'],
] as const;

function select(
  label: string,
  options: readonly (readonly [value: string, text: string])[],
  current: string,
  choose: (value: string) => void,
): TemplateResult {
  return html`<label class="field">
    <span>${label}</span>
    <select @change=${(event: Event) => choose(valueOf(event))}>
      ${options.map(
        ([value, text]) =>
          html`<option value=${value} .selected=${value === current}>${text}</option>`,
      )}
    </select>
  </label>`;
}

function columnFields({ columns }: Sheet, importer: Importer): unknown {
  if (!columns) return nothing;
  const { names, lacking } = columns;
  const mapping = importer.choices.mapping ?? columns.mapping;
  const options = [
    ['', 'None'] as const,
    ...names.map((name, index) => [`${index}`, name] as const),
  ];
  return html`<fieldset>
      <legend>Which column holds what?</legend>
      <div class="data-fields">
        ${COLUMNS.map(([field, label]) =>
          select(label, options, `${mapping[field] ?? ''}`, (value) => {
            void importer.read({ mapping: { ...mapping, [field]: value ? +value : undefined } });
          }),
        )}
      </div>
    </fieldset>
    ${lacking ? html`<p class="error">Choose the column for ${lacking}.</p>` : nothing}`;
}

/** What has to be answered before the file can be imported. */
export function questions(sheet: Sheet, importer: Importer): TemplateResult {
  const { order, unit } = sheet.doubts;
  const { choices } = importer;
  return html`${columnFields(sheet, importer)}
  ${
    order === undefined
      ? nothing
      : segmented(
          `How are dates like “${order}” written?`,
          ORDERS,
          choices.order ?? '',
          (value) => {
            void importer.read({ order: value || undefined });
          },
        )
  }
  ${
    unit === undefined
      ? nothing
      : segmented(
          `What does a duration like “${unit}” count?`,
          UNITS,
          choices.unit ?? '',
          (value) => {
            void importer.read({ unit: value || undefined });
          },
        )
  }`;
}

/** What was assumed, and can be changed. */
export function assumptions(sheet: Sheet, importer: Importer, state: State): TemplateResult {
  const boards = sessionBoards(state);
  const stem = fitName(importer.file?.name.replace(/\.\w+$/, '') ?? '');
  const fresh = findNamed(boards, stem) ? freeName('Board', boards) : stem;
  const places = [
    ...boards.map(({ name }) => [name, name] as const),
    [fresh, `New board “${fresh}”`] as const,
  ];
  const own = ownZone();
  const zones = [...new Set([own, 'UTC', ...Intl.supportedValuesOf('timeZone')])];
  return html`<div class="data-fields">
    ${
      sheet.groups.some(({ board }) => board === null)
        ? select('Goes to the board', places, importer.board, (name) => importer.setBoard(name))
        : nothing
    }
    ${
      sheet.local
        ? select(
            'Read times in',
            zones.map((zone) => [zone, zone === own ? 'My time zone' : zone]),
            importer.choices.zone,
            (zone) => void importer.read({ zone }),
          )
        : nothing
    }
    ${
      sheet.legacy
        ? select(
            'Alphabet',
            CODE_PAGES,
            importer.choices.codePage ?? CODE_PAGES[0][0],
            (codePage) => {
              void importer.read({ codePage });
            },
          )
        : nothing
    }
  </div>`;
}
