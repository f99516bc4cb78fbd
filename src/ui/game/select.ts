/** A labelled list to choose from. */
import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

export function selectField<Value extends string | number>(
  label: string,
  choices: readonly (readonly [Value, string, ...unknown[]])[],
  current: Value,
  choose: (value: Value, event: Event) => void,
): TemplateResult {
  const write = (event: Event): void => {
    const index = event.target instanceof HTMLSelectElement ? event.target.selectedIndex : -1;
    choose(choices[index]?.[0] ?? current, event);
  };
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
