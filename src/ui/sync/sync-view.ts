/** The base of the elements that show the sync client. */
import './sync.css';
import { property } from 'lit/decorators.js';
import type { Sync } from '../../sync/sync.ts';
import { watch } from '../parts/controllers.ts';
import { View } from '../parts/view.ts';

export class SyncView extends View {
  @property({ attribute: false }) sync!: Sync;

  constructor() {
    super();
    watch(this, () => [this.sync]);
  }
}

/** For when what had the focus is about to go. */
export const focusScreen = (): void =>
  document.querySelector('main')?.focus({ preventScroll: true });
