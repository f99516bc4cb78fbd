/** The fields for a time control, in minutes and plain words. They write straight into the form. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { MAX_STAGES } from '../../../core/game/rules/control.ts';
import {
  optionsIn,
  type ControlForm,
  type Method,
  type RulesForm,
} from '../../../core/game/rules/form.ts';
import { segmented, toggleField, valueOf } from '../../parts/fields.ts';

type Changed = () => void;
type TextField = Exclude<keyof ControlForm, 'method' | 'stages'>;

const MINUTES = ['minutes', 'Minutes'] as const;

const METHODS: readonly (readonly [Method, string, ...(readonly [TextField, string])[]])[] = [
  ['none', 'Sudden death', MINUTES],
  ['increment', 'Increment (Fischer)', MINUTES, ['seconds', 'Seconds added']],
  ['delay', 'Delay (US)', MINUTES, ['seconds', 'Seconds of delay']],
  ['bronstein', 'Delay (Bronstein)', MINUTES, ['seconds', 'Seconds of delay']],
  ['stages', 'Stages'],
  ['perMove', 'Time per move', ['perMove', 'Seconds a move']],
  ['hourglass', 'Hourglass', MINUTES],
  ['byoyomi', 'Byo-yomi', MINUTES, ['periods', 'Periods'], ['periodSeconds', 'Seconds a period']],
  [
    'canadian',
    'Canadian overtime',
    MINUTES,
    ['blockMoves', 'Moves a period'],
    ['blockMinutes', 'Minutes a period'],
  ],
  ['scrabble', 'Scrabble overtime', MINUTES],
  ['countUp', 'Count up'],
];

const BONUSES = [
  ['none', 'Nothing'],
  ['increment', 'Increment'],
  ['delay', 'US delay'],
  ['bronstein', 'Bronstein'],
] as const;

const FIRST_BONUS = [
  ['before', 'At the start'],
  ['after', 'After move 1'],
] as const;

const NEXT_STAGE = [
  ['moves', 'On the move count'],
  ['zero', 'At zero'],
] as const;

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

function select<Value extends string>(
  label: string,
  choices: readonly (readonly [Value, string, ...unknown[]])[],
  current: Value,
  choose: (value: Value) => void,
): TemplateResult {
  const write = (event: Event): void =>
    choose(choices.find(([value]) => value === valueOf(event))?.[0] ?? current);
  return html`<label class="field">
    <span>${label}</span>
    <select @change=${write}>
      ${choices.map(
        ([value, name]) =>
          html`<option value=${value} .selected=${live(value === current)}>${name}</option>`,
      )}
    </select>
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
          <legend>Stage ${index + 1}</legend>
          <div class="game-fields">
            ${text(stage, ['moves', 'Moves'], changed, index === stages.length - 1 ? 'The rest' : '')}
            ${text(stage, MINUTES, changed)}
            ${select(
              'Each move',
              BONUSES,
              stage.bonus,
              then(changed, (bonus) => (stage.bonus = bonus)),
            )}
            ${stage.bonus === 'none' ? nothing : text(stage, ['seconds', 'Seconds'], changed)}
          </div>
        </fieldset>`,
    )}
    <div class="row even">
      ${button('Add a stage', stages.length < MAX_STAGES, add)}
      ${button('Remove last', stages.length > 1, remove)}
    </div>`;
}

function controlFields(form: ControlForm, changed: Changed): TemplateResult {
  const [, , ...fields] = METHODS.find(([method]) => method === form.method) ?? [];
  const choose = then(changed, (method: Method) => (form.method = method));
  return html`${select('Method', METHODS, form.method, choose)}
  ${form.method === 'stages' ? stageFields(form, changed) : nothing}
  ${
    fields.length > 0
      ? html`<div class="game-fields">${fields.map((field) => text(form, field, changed))}</div>`
      : nothing
  }`;
}

export function editor(
  form: RulesForm,
  names: readonly string[],
  changed: Changed,
): TemplateResult {
  const odds = form.controls.length > 1;
  const options = optionsIn(form);
  const setOdds = (on: boolean): void => {
    const first = form.controls.slice(0, 1);
    form.controls = on ? names.flatMap(() => structuredClone(first)) : first;
  };
  const setBonus = then(changed, (bonus: RulesForm['bonus']) => (form.bonus = bonus));
  const setStage = then(changed, (stage: RulesForm['stage']) => (form.stage = stage));
  return html`${form.controls.map((control, seat) =>
    odds
      ? html`<fieldset class="odds">
          <legend dir="auto">${names[seat]}</legend>
          <div class="stack">${controlFields(control, changed)}</div>
        </fieldset>`
      : controlFields(control, changed),
  )}
  ${options.stage ? segmented('Next stage', NEXT_STAGE, form.stage, setStage) : nothing}
  ${options.bonus ? segmented('First bonus', FIRST_BONUS, form.bonus, setBonus) : nothing}
  ${options.cap ? text(form, ['cap', 'Increments stop at (minutes)'], changed, 'No cap') : nothing}
  ${toggleField('Time odds', 'A control for each player.', odds, then(changed, setOdds))}`;
}
