/** Which board this tab shows. A new tab starts on the one chosen last. */
import { boardOrFirst, type Board } from '../core/sessions/state.ts';
import { Watchable } from '../core/watchable.ts';
import { recall, remember } from '../platform/local.ts';
import type { Store } from '../storage/store.ts';

export class CurrentBoard extends Watchable {
  private id = recall('board') ?? '';

  constructor(private readonly store: Store) {
    super();
  }

  get(): Board {
    return boardOrFirst(this.store.state, this.id);
  }

  choose(id: string): void {
    this.id = id;
    remember('board', id);
    this.changed();
  }
}
