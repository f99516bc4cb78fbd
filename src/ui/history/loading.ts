/** A controller for something that is read from storage. It keeps the last value until the next is here. */
import type { ReactiveControllerHost } from 'lit';
import type { Uses } from '../services.ts';

export class Loading<Value> {
  value: Value | undefined;
  private next: (() => Promise<Value>) | undefined;
  private busy = false;

  constructor(private readonly host: ReactiveControllerHost & Uses<'notices'>) {}

  /** Of the readings that are asked for while one is under way, only the last is made. */
  async load(read: () => Promise<Value>): Promise<void> {
    this.next = read;
    if (this.busy) return;
    this.busy = true;
    for (let due = this.take(); due; due = this.take()) {
      try {
        this.value = await due();
        this.host.requestUpdate();
      } catch (error) {
        this.host.notices.fail(error);
      }
    }
    this.busy = false;
  }

  private take(): (() => Promise<Value>) | undefined {
    const { next } = this;
    this.next = undefined;
    return next;
  }
}
