/** The fields for a time control, in minutes and plain words. They write straight into the form. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { MAX_STAGES, type Bonus } from '../../../core/game/rules/control.ts';
import { optionsIn, type ControlForm, type RulesForm } from '../../../core/game/rules/form.ts';
import type { Method } from '../../../core/game/rules/methods.ts';
import { t } from '../../../text/message.ts';
import { segmented, toggleField, valueOf } from '../../parts/fields.ts';
import { orderings } from '../order-words.ts';
import { selectField } from '../select.ts';

type Changed = () => void;
type TextField = Exclude<keyof ControlForm, 'method' | 'stages'>;

function methods(): (readonly [Method, string, ...(readonly [TextField, string])[]])[] {
  const minutes = ['minutes', t('Minutes')] as const;
  const delay = ['seconds', t('Seconds of delay')] as const;
  return [
    ['none', t('Sudden death'), minutes],
    ['increment', t('Increment (Fischer)'), minutes, ['seconds', t('Seconds added')]],
    ['delay', t('Delay (US)'), minutes, delay],
    ['bronstein', t('Delay (Bronstein)'), minutes, delay],
    ['stages', t('Stages')],
    ['perMove', t('Time per move'), ['perMove', t('Seconds a move')]],
    ['hourglass', t('Hourglass'), minutes],
    [
      'byoyomi',
      t('Byo-yomi'),
      minutes,
      ['periods', t('Periods')],
      ['periodSeconds', t('Seconds a period')],
    ],
    [
      'canadian',
      t('Canadian overtime'),
      minutes,
      ['blockMoves', t('Moves a period')],
      ['blockMinutes', t('Minutes a period')],
    ],
    ['scrabble', t('Scrabble overtime'), minutes],
    ['countUp', t('Count up')],
  ];
}

const bonuses = (): (readonly [Bonus['kind'], string])[] => [
  ['none', t('Nothing')],
  ['increment', t('Increment')],
  ['delay', t('US delay')],
  ['bronstein', t('Bronstein')],
];

function text<Key extends string>(
  form: Record<Key, string>,
  [key, label]: readonly [Key, string],
  changed: Changed,
  placeholder = '',
): TemplateResult {
  const write = (event: Event): void => {
    form[key] = valueOf(event);
    changed();
  };
  return html`<label class="field">
    <span>${label}</span>
    <input
      inputmode="decimal"
      autocomplete="off"
      placeholder=${placeholder}
      .value=${live(form[key])}
      @input=${write}
    />
  </label>`;
}

/** A handler that makes a change and then reports it. */
const then =
  <Value>(changed: Changed, change: (value: Value) => unknown) =>
  (value: Value): void => {
    change(value);
    changed();
  };

function stageFields({ stages }: ControlForm, changed: Changed): TemplateResult {
  const add = (): unknown =>
    stages.length < MAX_STAGES &&
    stages.push({ bonus: 'none', seconds: '30', ...stages.at(-1), moves: '', minutes: '15' });
  const remove = (): unknown => stages.length > 1 && stages.pop();
  const button = (label: string, usable: boolean, run: () => unknown): TemplateResult =>
    html`<button type="button" aria-disabled=${!usable} @click=${then(changed, run)}>
      ${label}
    </button>`;
  return html`${stages.map(
      (stage, index) =>
        html`<fieldset class="stage">
          <legend>${t('Stage {number}', { number: index + 1 })}</legend>
          <div class="game-fields">
            ${text(stage, ['moves', t('Moves')], changed, index === stages.length - 1 ? t('The rest') : '')}
            ${text(stage, ['minutes', t('Minutes')], changed)}
            ${selectField(
              t('Each move'),
              bonuses(),
              stage.bonus,
              then(changed, (bonus) => (stage.bonus = bonus)),
            )}
            ${stage.bonus === 'none' ? nothing : text(stage, ['seconds', t('Seconds')], changed)}
          </div>
        </fieldset>`,
    )}
    <div class="row even">
      ${button(t('Add a stage'), stages.length < MAX_STAGES, add)}
      ${button(t('Remove last'), stages.length > 1, remove)}
    </div>`;
}

function controlFields(form: ControlForm, changed: Changed): TemplateResult {
  const [, , ...fields] = methods().find(([method]) => method === form.method) ?? [];
  const choose = then(changed, (method: Method) => (form.method = method));
  return html`${selectField(t('Method'), methods(), form.method, choose)}
  ${form.method === 'stages' ? stageFields(form, changed) : nothing}
  ${
    fields.length > 0
      ? html`<div class="game-fields">${fields.map((field) => text(form, field, changed))}</div>`
      : nothing
  }`;
}

function optionFields(form: RulesForm, changed: Changed): TemplateResult {
  const used = optionsIn(form);
  const set = <Name extends keyof RulesForm>(name: Name) =>
    then(changed, (value: RulesForm[Name]) => (form[name] = value));
  const stages = [
    ['moves', t('On the move count')],
    ['zero', t('At zero')],
  ] as const;
  const firstBonus = [
    ['before', t('At the start')],
    ['after', t('After move 1')],
  ] as const;
  const soft = toggleField(
    t('Soft flag'),
    t('At zero the clock rings and runs on.'),
    form.flag === 'soft',
    (on) => set('flag')(on ? 'soft' : 'stop'),
  );
  return html`${used.stage ? segmented(t('Next stage'), stages, form.stage, set('stage')) : nothing}
  ${used.bonus ? segmented(t('First bonus'), firstBonus, form.bonus, set('bonus')) : nothing}
  ${used.cap ? text(form, ['cap', t('Increments stop at (minutes)')], changed, t('No cap')) : nothing}
  ${used.flag ? soft : nothing}
  ${toggleField(t('Rounds'), t('Whoever passes sits out until the round ends.'), form.rounds === 'on', (on) => set('rounds')(on ? 'on' : 'off'))}
  ${form.rounds === 'on' ? selectField(t('Next order'), orderings(), form.order, set('order')) : nothing}`;
}

/** `sentence` reads the form back. It stands right under the times, above a phone's keyboard. */
export function editor(
  form: RulesForm,
  names: readonly string[],
  sentence: TemplateResult,
  changed: Changed,
): TemplateResult {
  const odds = form.controls.length > 1;
  const setOdds = (on: boolean): void => {
    const first = form.controls.slice(0, 1);
    form.controls = on ? names.flatMap(() => structuredClone(first)) : first;
  };
  return html`${form.controls.map((control, seat) =>
    odds
      ? html`<fieldset class="odds">
          <legend dir="auto">${names[seat]}</legend>
          <div class="stack">${controlFields(control, changed)}</div>
        </fieldset>`
      : controlFields(control, changed),
  )}
  ${sentence} ${optionFields(form, changed)}
  ${toggleField(t('Time odds'), t('A control for each player.'), odds, then(changed, setOdds))}`;
}
