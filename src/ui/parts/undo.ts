/** The Undo and Redo buttons and their keys. A screen shows one of these. */
import { consume } from '@lit/context';
import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { redo, undo } from '../../core/sessions/actions.ts';
import {
  findBoard,
  findSession,
  lastStep,
  type State,
  type Step,
} from '../../core/sessions/state.ts';
import type { Store } from '../../storage/store.ts';
import { t } from '../../text/message.ts';
import { noticesContext, storeContext } from '../context.ts';
import type { Notices } from '../notices.ts';
import { listen, watch } from './controllers.ts';
import { icon, REDO, UNDO } from './icons.ts';
import { isShortcut } from './keys.ts';
import { View } from './view.ts';
import { ifLoaded } from './on-demand.ts';

const nameOf = (state: State, { subject = '' }: Step): string =>
  (findSession(state, subject) ?? findBoard(state, subject))?.name ?? '';

@customElement('sw-undo')
export class UndoButtons extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: noticesContext }) notices!: Notices;
  /** The game whose steps to undo. Without it, the steps outside games. */
  @property({ attribute: false }) game: string | undefined;
  /** How many of the latest steps changed nothing. They go with the one before them. */
  repeats = 0;

  constructor() {
    super();
    watch(this, () => [this.store]);
    listen(this, 'keydown', (event) => {
      const key = event.key.toLowerCase();
      if (!isShortcut(event) || !(event.ctrlKey || event.metaKey) || event.altKey) return;
      if (key !== 'z' && !(key === 'y' && event.ctrlKey)) return;
      event.preventDefault();
      if (key === 'y' || event.shiftKey) this.redo();
      else this.undo();
    });
  }

  private undo(): void {
    const { store, game } = this;
    const step = lastStep(store.state.done, game);
    if (!step) return;
    // By the name it has now, which undoing a rename takes away.
    const name = nameOf(store.state, step);
    for (let left = this.repeats; left >= 0; left--) store.commit(undo(store.state, game));
    this.say('undoneWords', step, name);
  }

  private redo(): void {
    const { store, game } = this;
    const step = lastStep(store.state.undone, game);
    if (!step) return;
    store.commit(redo(store.state, game));
    this.say('redoneWords', step, nameOf(store.state, step));
  }

  /** The words load on demand, and must not take away a failure that came meanwhile. */
  private say(kind: 'undoneWords' | 'redoneWords', step: Step, name: string): void {
    const { notices } = this;
    notices.dismiss();
    ifLoaded(import('./step-words.ts'), (words) => {
      if (notices.failure !== null) return;
      notices.say(words[kind](step, name), { quiet: this.game !== undefined });
    });
  }

  protected override render(): TemplateResult {
    const { done, undone } = this.store.state;
    // Not `disabled`, which would drop the keyboard's focus at the last step.
    return html`
      <button class="quiet undo" aria-disabled=${!lastStep(done, this.game)} @click=${this.undo}>
        ${icon(UNDO)}<span>${t('Undo')}</span>
      </button>
      <button
        class="quiet round redo"
        aria-label=${t('Redo')}
        title=${t('Redo')}
        aria-disabled=${!lastStep(undone, this.game)}
        @click=${this.redo}
      >
        ${icon(REDO)}
      </button>
    `;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-undo': UndoButtons;
  }
}
