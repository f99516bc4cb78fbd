/** Form controls that several screens share. */
import './forms.css';
import { html, type TemplateResult } from 'lit';
import { COLORS } from '../../core/sessions/colors.ts';
import { t } from '../../text/message.ts';

/** One of a few values, side by side. In a form, the field's name is the legend. */
export function segmented<Value extends string | number>(
  legend: string,
  choices: readonly (readonly [value: Value, label: string])[],
  current: Value,
  choose?: (value: Value) => void,
): TemplateResult {
  return html`<fieldset class="field">
    <legend>${legend}</legend>
    <div class="segmented">
      ${choices.map(
        ([value, label]) =>
          html`<label>
            <input
              type="radio"
              name=${legend}
              value=${value}
              .checked=${value === current}
              @change=${() => choose?.(value)}
            />${label}
          </label>`,
      )}
    </div>
  </fieldset>`;
}

/** On or off, with a line that says what it does. */
export function toggleField(
  label: string,
  hint: string,
  on: boolean,
  set: (on: boolean) => void,
): TemplateResult {
  return html`<label class="toggle">
    <span>${label}<small>${hint}</small></span>
    <input
      type="checkbox"
      aria-label=${label}
      aria-description=${hint}
      .checked=${on}
      @change=${(event: Event) => set(isChecked(event))}
    />
  </label>`;
}

const isChecked = ({ target }: Event): boolean =>
  target instanceof HTMLInputElement && target.checked;

/** The value of the field that an event came from. */
export const valueOf = ({ target }: Event): string =>
  target instanceof HTMLInputElement ||
  target instanceof HTMLSelectElement ||
  target instanceof HTMLTextAreaElement
    ? target.value
    : '';

/** A date that falls on a weekday, 1 for Monday to 7, for `Intl` to name. */
export const weekdayDate = (day: number): Date => new Date(2024, 0, day);

const colorNames = (): Record<(typeof COLORS)[number], string> => ({
  blue: t('colour|blue'),
  orange: t('colour|orange'),
  green: t('colour|green'),
  purple: t('colour|purple'),
  pink: t('colour|pink'),
  teal: t('colour|teal'),
  yellow: t('colour|yellow'),
  red: t('colour|red'),
  indigo: t('colour|indigo'),
  lime: t('colour|lime'),
  brown: t('colour|brown'),
  grey: t('colour|grey'),
});

export const colorName = (color: string): string =>
  colorNames()[COLORS.find((known) => known === color) ?? 'grey'];

/** Radio buttons named `color`. */
export const colorField = (current: string): TemplateResult =>
  html`<fieldset class="field">
    <legend>${t('Colour')}</legend>
    <div class="swatches">
      ${COLORS.map(
        (color) =>
          html`<input
            type="radio"
            name="color"
            value=${color}
            aria-label=${colorNames()[color]}
            data-color=${color}
            ?checked=${color === current}
          />`,
      )}
    </div>
  </fieldset>`;
