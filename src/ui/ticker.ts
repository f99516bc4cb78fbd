/** The one scheduler. It sleeps until a digit is due to change, or an alarm to go off. */
import type { Clock } from '../platform/clock.ts';

/** Does its work for the given time, and returns when it is next due: `Infinity` for never. */
export type Task = (now: number) => number;

/** With more than this many tasks waiting, those that are due about the same time share a wake-up. */
const CROWD = 40;
const SHARED_WAKE = 250;

const LONGEST_TIMEOUT = 2 ** 31 - 1;

export class Ticker {
  private readonly tasks = new Map<Task, { due: number; alarm: boolean }>();
  private timer: number | undefined;
  private planning = false;

  constructor(
    readonly clock: Clock,
    private readonly view: Window,
  ) {
    view.document.addEventListener('visibilitychange', () => this.wake());
    view.addEventListener('focus', () => this.wake());
  }

  /** Runs the task when due, and on from there. Only an alarm wakes a hidden page. */
  set(task: Task, due: number, { alarm = false } = {}): void {
    if (due !== Infinity) this.tasks.set(task, { due, alarm });
    else if (!this.tasks.delete(task)) return;
    this.planSoon();
  }

  /** Runs the task now, then whenever it is due. */
  run(task: Task, options?: { alarm: boolean }): void {
    this.set(task, task(this.clock.now()), options);
  }

  cancel(task: Task): void {
    this.set(task, Infinity);
  }

  /** Makes every task due, as when the clock has been set. */
  wakeAll(): void {
    for (const entry of this.tasks.values()) entry.due = -Infinity;
    this.planSoon();
  }

  private planSoon(): void {
    if (this.planning) return;
    this.planning = true;
    queueMicrotask(() => {
      this.planning = false;
      this.plan(this.clock.now());
    });
  }

  private wake(): void {
    const now = this.clock.now();
    for (const [task, entry] of this.tasks) {
      if (entry.due > now || (this.view.document.hidden && !entry.alarm)) continue;
      entry.due = task(now);
      if (entry.due === Infinity && this.tasks.get(task) === entry) this.tasks.delete(task);
    }
    this.plan(now);
  }

  private plan(now: number): void {
    this.view.clearTimeout(this.timer);
    const { hidden } = this.view.document;
    let next = Infinity;
    for (const { due, alarm } of this.tasks.values()) {
      if (alarm || !hidden) next = Math.min(next, due);
    }
    if (next === Infinity) return;
    if (this.tasks.size > CROWD) next = Math.ceil(next / SHARED_WAKE) * SHARED_WAKE;
    const wait = Math.min(Math.max(0, next - now), LONGEST_TIMEOUT);
    this.timer = this.view.setTimeout(() => this.wake(), wait);
  }
}
