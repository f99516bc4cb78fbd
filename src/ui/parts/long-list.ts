/** A list or grid of any length. Of a long one, only the rows near the screen exist. */
import './long-list.css';
import { html, nothing } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { t } from '../../text/message.ts';
import { listen } from './controllers.ts';
import { View } from './view.ts';

/** Up to this many items are always drawn, so that the browser can find them all. */
const SHORT = 60;

/** Rows drawn beyond each edge of the screen. They let Tab reach the next item. */
const SPARE_ROWS = 3;

const FIRST_PORTION = 12;
const PORTION = 500;

@customElement('sw-long-list')
export class LongList<Item> extends View {
  @property({ attribute: false }) items: readonly Item[] = [];
  /** Draws one element with the role `listitem`. They should all be about as high. */
  @property({ attribute: false }) draw: (item: Item) => unknown = () => nothing;
  @property({ attribute: false }) keyOf: (item: Item, index: number) => unknown = (_, at) => at;
  /** For a list that must not push the rest of its page away: shows more of it only when asked. */
  @property({ type: Boolean }) folded = false;
  @state() private unfolded = FIRST_PORTION;
  @state() private firstRow = 0;
  @state() private rows = 12;
  @state() private columns = 1;
  /** From the top of one row to the top of the next, in pixels. */
  @state() private pitch = 0;

  constructor() {
    super();
    listen(this, 'scroll', () => this.place());
    listen(this, 'resize', () => this.measure());
  }

  private get count(): number {
    return Math.min(this.items.length, this.folded ? this.unfolded : Infinity);
  }

  private measure(): void {
    const [first, last] = [this.firstElementChild, this.lastElementChild];
    if (!first || !last || this.count <= SHORT) return;
    const { gridTemplateColumns, rowGap } = getComputedStyle(this);
    this.columns = gridTemplateColumns.split(' ').length;
    const height = last.getBoundingClientRect().bottom - first.getBoundingClientRect().top;
    const drawnRows = Math.ceil(this.childElementCount / this.columns);
    this.pitch = (height + (parseFloat(rowGap) || 0)) / drawnRows;
    this.place();
  }

  private place(): void {
    if (this.pitch === 0) return;
    this.firstRow = Math.floor(-this.getBoundingClientRect().top / this.pitch) - SPARE_ROWS;
    this.rows = Math.ceil(innerHeight / this.pitch) + 1 + 2 * SPARE_ROWS;
  }

  private async showMore(): Promise<void> {
    this.unfolded += PORTION;
    await this.updateComplete;
    // The button has moved far down, and takes the page with it if it keeps the focus.
    this.focus({ preventScroll: true });
  }

  protected override updated(changed: Map<string, unknown>): void {
    if (changed.has('items') || changed.has('unfolded')) this.measure();
  }

  protected override render(): unknown {
    const { items, count, columns, pitch } = this;
    const all = Math.ceil(count / columns);
    const rows = count <= SHORT ? all : Math.min(all, this.rows);
    const above = Math.max(0, Math.min(this.firstRow, all - rows));
    const [from, to] = [above * columns, Math.min(count, (above + rows) * columns)];
    this.style.paddingBlock = `${above * pitch}px ${(all - rows - above) * pitch}px`;
    const rest = to === count ? items.length - count : 0;
    return html`${repeat(items.slice(from, to), (item, at) => this.keyOf(item, from + at), this.draw)}
    ${
      rest > 0
        ? html`<div role="listitem" class="show-more">
            <button @click=${this.showMore}>${t('Show more ({rest})', { rest })}</button>
          </div>`
        : nothing
    }`;
  }
}

/** Lines of text within a page, a few at first. */
export const longList = <Item>(items: readonly Item[], draw: (item: Item) => unknown): unknown =>
  items.length === 0
    ? nothing
    : html`<sw-long-list
        class="lines"
        role="list"
        tabindex="-1"
        folded
        .items=${items}
        .draw=${(item: Item) => html`<div role="listitem" class="line">${draw(item)}</div>`}
      ></sw-long-list>`;

declare global {
  interface HTMLElementTagNameMap {
    'sw-long-list': LongList<unknown>;
  }
}
