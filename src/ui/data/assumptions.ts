/** What was assumed about a file and can be changed: its session, board, time zone and alphabet. */
import { html, nothing, type TemplateResult } from 'lit';
import { findNamed, freeName } from '../../core/sessions/names.ts';
import { sessionBoards, type State } from '../../core/sessions/state.ts';
import { t } from '../../text/message.ts';
import { fitName, type Sheet } from '../../transfer/import/sheet.ts';
import { boardName } from '../board-name.ts';
import { valueOf } from '../parts/fields.ts';
import { ownZone, stemOf, type Importer } from './importer.ts';
import { selectField } from './select-field.ts';

const codePages = (): (readonly [string, string])[] => [
  ['windows-1252', t('Western (Windows-1252)')],
  ['windows-1250', t('Central European')],
  ['windows-1251', t('Cyrillic')],
  ['windows-1253', t('Greek')],
  ['windows-1254', t('Turkish')],
  ['windows-1255', t('Hebrew')],
  ['windows-1256', t('Arabic')],
  ['windows-1257', t('Baltic')],
  ['gbk', t('Chinese, simplified')],
  ['big5', t('Chinese, traditional')],
  ['shift_jis', t('Japanese')],
  ['euc-kr', t('Korean')],
  ['macintosh', t('Mac Roman')],
];

const nameField = (importer: Importer): TemplateResult =>
  html`<label class="field">
    <span>${t('Session name')}</span>
    <input
      type="text"
      dir="auto"
      autocomplete="off"
      .value=${importer.choices.name ?? ''}
      @input=${(event: Event) => importer.read({ name: valueOf(event) })}
    />
  </label>`;

function boardField(importer: Importer, state: State): TemplateResult {
  const boards = sessionBoards(state);
  const stem = fitName(importer.file ? stemOf(importer.file) : '');
  const fresh = findNamed(boards, stem) ? freeName(t('Board'), boards) : stem;
  const places = [
    ...boards.map((board) => [board.name, boardName(board)] as const),
    [fresh, t('New board “{name}”', { name: fresh })] as const,
  ];
  return selectField(t('Goes to the board'), places, importer.board, (name) =>
    importer.setBoard(name),
  );
}

function zoneField(importer: Importer): TemplateResult {
  const own = ownZone();
  const zones = [...new Set([own, 'UTC', ...Intl.supportedValuesOf('timeZone')])];
  return selectField(
    t('Read times in'),
    zones.map((zone) => [zone, zone === own ? t('My time zone') : zone]),
    importer.choices.zone,
    (zone) => void importer.read({ zone }),
  );
}

const alphabetField = (importer: Importer, current: string): TemplateResult =>
  selectField(
    t('Alphabet'),
    codePages(),
    importer.choices.codePage ?? current,
    (codePage) => void importer.read({ codePage }),
  );

export function assumptions(sheet: Sheet, importer: Importer, state: State): TemplateResult {
  return html`<div class="data-fields">
    ${sheet.nameless ? nameField(importer) : nothing}
    ${sheet.groups.some(({ board }) => board === null) ? boardField(importer, state) : nothing}
    ${sheet.local ? zoneField(importer) : nothing}
    ${sheet.codePage ? alphabetField(importer, sheet.codePage) : nothing}
  </div>`;
}
