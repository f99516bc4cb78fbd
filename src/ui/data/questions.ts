/** What a file leaves open, and the person is asked. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatDuration } from '../../core/duration.ts';
import { dateFormat } from '../../platform/locale.ts';
import { plural, t } from '../../text/message.ts';
import { needsColumns, needsMeanings } from '../../transfer/import/settled.ts';
import type { Mismatch, Sheet, Standing } from '../../transfer/import/sheet.ts';
import { segmented } from '../parts/fields.ts';
import { longList } from '../parts/long-list.ts';
import { rivalReadings } from './column-fields.ts';
import { placed, refusalText } from './import-reasons.ts';
import type { Importer } from './importer.ts';
import { selectField } from './select-field.ts';
import { remarks } from './summary.ts';

const YEARS_OFFERED = 40;

function worksheetField({ worksheets }: Sheet, importer: Importer): unknown {
  if (!worksheets) return nothing;
  const { names, chosen, others, refusal } = worksheets;
  return html`${selectField(
    t('Sheet'),
    names.map((name, index) => [`${index}`, name]),
    `${importer.choices.worksheet ?? chosen}`,
    (value) => void importer.readWorksheet(+value),
  )}
  ${remarks([
    others > 0 &&
      plural(
        others,
        '{count} other sheet has times too. Sheets are imported one at a time.',
        '{count} other sheets have times too. Sheets are imported one at a time.',
      ),
  ])}
  ${refusal ? html`<p class="error">${refusalText(refusal)}</p>` : nothing}`;
}

function yearField(example: string, importer: Importer): TemplateResult {
  const thisYear = new Date().getFullYear();
  const years = Array.from({ length: YEARS_OFFERED }, (_, ago) => String(thisYear - ago));
  return selectField(
    t('In which year is “{example}”?', { example }),
    [['', t('Choose…')], ...years.map((year) => [year, year] as const)],
    `${importer.choices.year ?? ''}`,
    (value) => void importer.read({ year: value ? +value : undefined }),
  );
}

function meanings({ doubts }: Sheet, importer: Importer): unknown[] {
  const { order, unit, afternoon } = importer.choices;
  return [
    doubts.order &&
      segmented(
        t('How are dates like “{example}” written?', { example: doubts.order }),
        [
          ['day', t('Day first')],
          ['month', t('Month first')],
        ],
        order ?? '',
        (value) => void importer.read({ order: value || undefined }),
      ),
    doubts.year && yearField(doubts.year, importer),
    doubts.unit &&
      segmented(
        t('What does a duration like “{example}” count?', { example: doubts.unit }),
        [
          ['hours', t('Hours')],
          ['minutes', t('Minutes')],
          ['seconds', t('Seconds')],
          // As a spreadsheet has it when the cell is not formatted as a time.
          ...(/^0[.,]\d{4}/.test(doubts.unit) ? [['days', t('Days')] as const] : []),
        ],
        unit ?? '',
        (value) => void importer.read({ unit: value || undefined }),
      ),
    doubts.afternoon &&
      segmented(
        t('“{example}” has no AM or PM. When are its early hours?', { example: doubts.afternoon }),
        [
          ['afternoon', t('In the afternoon')],
          ['night', t('Overnight')],
        ],
        afternoon === undefined ? '' : afternoon ? 'afternoon' : 'night',
        (value) => void importer.read({ afternoon: value === 'afternoon' }),
      ),
  ];
}

/** Lists rows that have two lengths, and asks which counts. */
function twoLengths(
  { place }: Sheet,
  rows: readonly Mismatch[],
  question: string,
  current: Standing | undefined,
  choose: (stands: Standing | undefined) => void,
): unknown {
  if (rows.length === 0) return nothing;
  const day = dateFormat({ dateStyle: 'medium' });
  return html`${segmented(
    question,
    [
      ['times', t('Start and end')],
      ['duration', t('Duration')],
    ],
    current ?? '',
    (value) => choose(value || undefined),
  )}
  ${longList(rows, ({ line, session, start, byTimes, byDuration }) => {
    const figures = t('{times} from start to end, but a duration of {duration}', {
      times: formatDuration(byTimes),
      duration: formatDuration(byDuration),
    });
    return html`<span
      >${placed(place, line, line, figures)}
      <small class="data-where"><bdi>${session}</bdi> · ${day.format(start)}</small></span
    >`;
  })}`;
}

function disagreements(sheet: Sheet, importer: Importer): unknown[] {
  const { mismatches, clockChanges } = sheet;
  const { stands, standsAtClockChange = 'duration' } = importer.choices;
  return [
    twoLengths(
      sheet,
      mismatches,
      plural(
        mismatches.length,
        'In {count} row the columns disagree. Which stands?',
        'In {count} rows the columns disagree. Which stands?',
      ),
      stands,
      (value) => void importer.read({ stands: value }),
    ),
    twoLengths(
      sheet,
      clockChanges,
      plural(
        clockChanges.length,
        'The clocks changed for daylight saving during {count} row, and its duration leaves that out. Which stands?',
        'The clocks changed for daylight saving during {count} rows, and their durations leave that out. Which stands?',
      ),
      standsAtClockChange,
      (value) => void importer.read({ standsAtClockChange: value }),
    ),
  ];
}

/** Each sort of question waits for the one before, whose answer may settle it. */
export function questions(sheet: Sheet, importer: Importer): TemplateResult {
  const { choices } = importer;
  return html`${worksheetField(sheet, importer)} ${rivalReadings(sheet, importer)}
  ${needsColumns(sheet, choices) ? nothing : meanings(sheet, importer)}
  ${needsMeanings(sheet, choices) ? nothing : disagreements(sheet, importer)}`;
}
