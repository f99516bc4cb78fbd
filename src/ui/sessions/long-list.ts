/** A grid of cards of one height. Of a long one, only the rows near the screen exist. */
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { listen } from '../parts/controllers.ts';
import { View } from '../parts/view.ts';

/** Up to this many cards are always drawn, so that the browser can find them all. */
const SHORT = 60;

/** Rows drawn beyond each edge of the screen. They let Tab reach the next card. */
const SPARE_ROWS = 3;

@customElement('sw-long-list')
export class LongList<Item extends { readonly id: string }> extends View {
  @property({ attribute: false }) items: readonly Item[] = [];
  @property({ attribute: false }) draw: (item: Item) => unknown = () => '';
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

  async revealLast(): Promise<void> {
    await this.updateComplete;
    if (this.items.length <= SHORT) this.lastElementChild?.scrollIntoView({ block: 'nearest' });
    else scrollTo(0, document.documentElement.scrollHeight);
  }

  private measure(): void {
    const card = this.firstElementChild;
    if (!card || this.items.length <= SHORT) return;
    const { gridTemplateColumns, rowGap } = getComputedStyle(this);
    this.columns = gridTemplateColumns.split(' ').length;
    this.pitch = card.getBoundingClientRect().height + parseFloat(rowGap);
    this.place();
  }

  private place(): void {
    if (this.pitch === 0) return;
    this.firstRow = Math.floor(-this.getBoundingClientRect().top / this.pitch) - SPARE_ROWS;
    this.rows = Math.ceil(innerHeight / this.pitch) + 1 + 2 * SPARE_ROWS;
  }

  protected override updated(changed: Map<string, unknown>): void {
    if (changed.has('items')) this.measure();
  }

  protected override render(): unknown {
    const { items, columns, pitch } = this;
    const all = Math.ceil(items.length / columns);
    const rows = items.length <= SHORT ? all : Math.min(all, this.rows);
    const above = Math.max(0, Math.min(this.firstRow, all - rows));
    this.style.paddingBlock = `${above * pitch}px ${(all - rows - above) * pitch}px`;
    const near = items.slice(above * columns, (above + rows) * columns);
    return repeat(near, ({ id }) => id, this.draw);
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-long-list': LongList<{ readonly id: string }>;
  }
}
