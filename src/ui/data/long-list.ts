/** A list that can have a million lines, shown a portion at a time. */
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { View } from '../parts/view.ts';

const FIRST = 12;
const MORE = 500;

@customElement('sw-data-list')
export class LongList extends View {
  @property({ attribute: false }) count = 0;
  @property({ attribute: false }) item: (index: number) => unknown = () => nothing;
  @state() private shown = FIRST;

  private async showMore(): Promise<void> {
    const first = this.shown;
    this.shown += MORE;
    await this.updateComplete;
    this.querySelectorAll('li')[first]?.focus();
  }

  protected override render(): TemplateResult {
    const length = Math.min(this.count, this.shown);
    const rest = this.count - length;
    return html`<ul>
        ${Array.from({ length }, (_, index) => html`<li tabindex="-1">${this.item(index)}</li>`)}
      </ul>
      ${
        rest > 0
          ? html`<button @click=${this.showMore}>Show more (${rest.toLocaleString()})</button>`
          : nothing
      }`;
  }
}

export const longList = <T>(items: readonly T[], item: (value: T) => unknown): unknown =>
  items.length === 0
    ? nothing
    : html`<sw-data-list
        .count=${items.length}
        .item=${(index: number) => items.slice(index, index + 1).map(item)}
      ></sw-data-list>`;

declare global {
  interface HTMLElementTagNameMap {
    'sw-data-list': LongList;
  }
}
