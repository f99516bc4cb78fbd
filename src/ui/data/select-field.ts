/** A labelled list to choose one value from. */
import { html, type TemplateResult } from 'lit';
import { valueOf } from '../parts/fields.ts';

export const selectField = (
  label: string,
  options: readonly (readonly [value: string, text: string])[],
  current: string,
  choose: (value: string) => void,
): TemplateResult =>
  html`<label class="field">
    <span>${label}</span>
    <select @change=${(event: Event) => choose(valueOf(event))}>
      ${options.map(
        ([value, text]) =>
          html`<option value=${value} .selected=${value === current}>${text}</option>`,
      )}
    </select>
  </label>`;
