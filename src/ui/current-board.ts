/** Which board this tab shows. A new tab starts on the one chosen last. */
import { boardOrFirst, type Board } from '../core/sessions/state.ts';
import { Watchable } from '../core/watchable.ts';
import { recall, remember } from '../platform/local.ts';
import type { Store } from '../storage/store.ts';
import { FIRST_BOARD } from '../core/log/record.ts';

export class CurrentBoard extends Watchable {
  private id = recall('board') ?? FIRST_BOARD;

  constructor(private readonly store: Store) {
    super();
  }

  get(): Board {
    const board = boardOrFirst(this.store.state, this.id);
    // Renaming the first board gives it a new id. Another device's must not take its place later.
    if (this.id === FIRST_BOARD && board.first) remember('board', (this.id = board.id));
    return board;
  }

  choose(id: string): void {
    this.id = id;
    remember('board', id);
    this.changed();
  }
}
