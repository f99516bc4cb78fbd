/**
 * Sends alarms as they fall due. A process claims an alarm by moving its next try into the future,
 * and deletes it once it is sent. So no two send it, and one that a crash interrupts is tried again.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import type { Queries } from '../database/database.ts';
import { log, reasonOf } from '../log.ts';
import { TIMEOUT_MS, type PushServices } from './push-services.ts';
import type { Subscriptions } from './subscriptions.ts';

/** Later than this, an alarm would only puzzle. */
const STALE_MS = 5 * 60_000;
const CLAIM_MS = 3 * TIMEOUT_MS;
/** How soon an alarm that another process took in is noticed. */
const LOOK_EVERY_MS = 500;
/** Alarms that are closer than this share one write to the database. */
const GATHER_MS = 20;
const MOST_AT_ONCE = 250;
const SOONEST_RETRY_MS = 1000;
const STOP_MS = 3000;

interface Claimed {
  readonly id: string;
  readonly device: string;
  readonly due: number;
  readonly sealed: string;
  readonly account: string;
  readonly endpoint: string;
}

export class Dispatcher {
  private readonly sending = new Set<Promise<void>>();
  /** The alarms that are dealt with, and still to be deleted. */
  private readonly finished: string[] = [];
  private readonly running: Promise<void>;
  private stopped = false;
  private failing = false;
  private nap = new AbortController();

  /** Runs until `stop`. */
  constructor(
    private readonly queries: Queries,
    private readonly subscriptions: Subscriptions,
    private readonly services: PushServices,
  ) {
    this.running = this.run();
  }

  /** For when there may be something to do before the next look. */
  wake(): void {
    this.nap.abort();
  }

  /** Lets the posts that are under way end, so that a restart does not repeat them. */
  async stop(): Promise<void> {
    this.stopped = true;
    this.wake();
    const ended = this.running.then(() => Promise.all(this.sending));
    await Promise.race([ended, sleep(STOP_MS, undefined, { ref: false })]);
    await this.deleteFinished();
  }

  private async run(): Promise<void> {
    while (!this.stopped) {
      const { signal } = (this.nap = new AbortController());
      let next = Infinity;
      try {
        next = await this.sendDue();
        this.failing = false;
      } catch (error) {
        if (!this.failing) log(`looking for alarms failed: ${reasonOf(error)}`);
        this.failing = true;
      }
      await sleep(GATHER_MS);
      const wait = Math.min(next - Date.now(), LOOK_EVERY_MS);
      if (wait > 0) await sleep(wait, undefined, { signal, ref: false }).catch(() => undefined);
    }
  }

  /** Returns when the next one is due. */
  private async sendDue(): Promise<number> {
    await this.deleteFinished();
    const first = await this.queries
      .selectFrom('alarms')
      .select('next_try')
      .orderBy('next_try')
      .limit(1)
      .executeTakeFirst();
    const room = MOST_AT_ONCE - this.sending.size;
    if (!first || room === 0) return Infinity;
    if (first.next_try > Date.now()) return first.next_try;
    for (const alarm of await this.claim(room)) {
      const sending: Promise<void> = this.send(alarm)
        .catch((error: unknown) => log(`an alarm failed: ${reasonOf(error)}`))
        .finally(() => {
          this.sending.delete(sending);
          this.wake();
        });
      this.sending.add(sending);
    }
    return first.next_try;
  }

  private async claim(most: number): Promise<Claimed[]> {
    const { queries } = this;
    const now = Date.now();
    const due = queries.selectFrom('alarms').select('id').where('next_try', '<=', now);
    const claimed = await queries
      .updateTable('alarms')
      .set({ next_try: now + CLAIM_MS })
      .where('id', 'in', due.orderBy('next_try').limit(most))
      // Checked again on the locked row, which another process may have claimed meanwhile.
      .where('next_try', '<=', now)
      .returning('id')
      .execute();
    if (claimed.length === 0) return [];
    return queries
      .selectFrom('alarms')
      .innerJoin('subscriptions', 'subscriptions.device', 'alarms.device')
      .innerJoin('devices', 'devices.id', 'alarms.device')
      .select(['alarms.id', 'alarms.device', 'due', 'alarms.sealed', 'account', 'endpoint'])
      .where(
        'alarms.id',
        'in',
        claimed.map(({ id }) => id),
      )
      .orderBy('due')
      .execute();
  }

  private async send({ id, device, due, sealed, account, endpoint }: Claimed): Promise<void> {
    // The rest of the address is a secret of the device's.
    const about = `an alarm for ${new URL(endpoint).origin}`;
    const late = Date.now() - due;
    if (late >= STALE_MS) {
      this.finished.push(id);
      return log(`${about} was dropped: it is ${Math.round(late / 1000)} s late`);
    }
    const seconds = Math.ceil((STALE_MS - late) / 1000);
    const outcome = await this.services.post(endpoint, Buffer.from(sealed, 'base64'), seconds);
    if (outcome.kind === 'later') {
      log(`${about} failed, and is tried again: ${outcome.why}`);
      // Waiting as long as it is late already doubles the wait each time.
      const wait = Math.min(outcome.wait ?? Math.max(late, SOONEST_RETRY_MS), STALE_MS);
      const retry = this.queries.updateTable('alarms').set({ next_try: Date.now() + wait });
      await retry.where('id', '=', id).execute();
      return;
    }
    this.finished.push(id);
    if (outcome.kind !== 'sent') log(`${about} was dropped: ${outcome.why}`);
    if (outcome.kind === 'gone') await this.subscriptions.remove(account, device, endpoint);
  }

  private async deleteFinished(): Promise<void> {
    const ids = [...this.finished];
    if (ids.length === 0) return;
    await this.queries.deleteFrom('alarms').where('id', 'in', ids).execute();
    this.finished.splice(0, ids.length);
  }
}
