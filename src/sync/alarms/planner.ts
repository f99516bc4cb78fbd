/**
 * Keeps the alarms on the server in step with the records. Whichever device sees a change seals the
 * coming alarms for every device that takes them, so a pause on a laptop silences a locked phone.
 */
import { MOST_ALARMS, type Schedule } from '../alarms-protocol.ts';
import type { InStep } from '../connection.ts';
import { isRefused } from '../errors.ts';
import type { Http } from '../http.ts';
import { Done } from '../protocol.ts';
import { openKeys, sealMessage, type Message, type PushKeys } from './message.ts';
import { listSubscribers } from './subscribe.ts';

const RETRY_MS = 5000;
const LATEST_RETRY_MS = 5 * 60_000;

export interface PlannedAlarm extends Message {
  /** By this device's clock. */
  readonly at: number;
  /** One of an endless series, which gives way when there are too many. */
  readonly repeats?: boolean;
}

export interface PlannerParts {
  readonly http: Http;
  readonly key: CryptoKey;
  readonly now: () => number;
  readonly inStep: () => InStep | undefined;
  /** The alarms after a time, with so many of each series. */
  readonly upcoming: (from: number, most: number) => readonly PlannedAlarm[];
}

interface Recipient {
  readonly device: string;
  readonly keys: PushKeys;
  /** The last plan's messages by their JSON. Most changes leave most alarms as they were. */
  sealed: ReadonlyMap<string, string>;
}

const mostNeeded = (alarms: readonly PlannedAlarm[]): PlannedAlarm[] =>
  alarms
    .toSorted((a, b) => Number(a.repeats ?? 0) - Number(b.repeats ?? 0) || a.at - b.at)
    .slice(0, MOST_ALARMS);

export class Planner {
  private recipients: { readonly mark: string; readonly list: Recipient[] } | undefined;
  /** All that the last attempt went by. */
  private attempted: string | undefined;
  private queue = Promise.resolve();
  private retryMs = RETRY_MS;

  constructor(private readonly parts: PlannerParts) {}

  /** Call after any change. It asks nothing of the server unless something is new. */
  look(): Promise<void> {
    return (this.queue = this.queue.then(() => this.plan()).catch((error) => this.fail(error)));
  }

  private async plan(): Promise<void> {
    const step = this.parts.inStep();
    if (!step?.subscribers) return;
    const now = this.parts.now();
    const alarms = mostNeeded(this.parts.upcoming(now, MOST_ALARMS));
    const gist = JSON.stringify([step.head, step.subscribers, alarms]);
    if (gist === this.attempted) return;
    this.attempted = gist;
    const recipients = await this.recipientsAt(step.subscribers);
    await Promise.all(recipients.map((one) => this.send(one, alarms, step, now)));
    this.retryMs = RETRY_MS;
  }

  private async recipientsAt(mark: string): Promise<Recipient[]> {
    if (this.recipients?.mark === mark) return this.recipients.list;
    const list: Recipient[] = [];
    for (const { device, sealed } of (await listSubscribers(this.parts.http)).subscribers) {
      const keys = await openKeys(this.parts.key, device, sealed);
      if (keys) list.push({ device, keys, sealed: new Map() });
    }
    this.recipients = { mark, list };
    return list;
  }

  private async send(
    recipient: Recipient,
    planned: readonly PlannedAlarm[],
    { head, ahead }: InStep,
    now: number,
  ): Promise<void> {
    const onServer = (time: number): number => Math.round(time - ahead);
    const kept = new Map<string, string>();
    const alarms = await Promise.all(
      planned.map(async ({ at, title, tag, screen }) => {
        const message = { title, tag, screen };
        const json = JSON.stringify(message);
        const sealed = recipient.sealed.get(json) ?? (await sealMessage(recipient.keys, message));
        kept.set(json, sealed);
        return { due: onServer(at), sealed };
      }),
    );
    recipient.sealed = kept;
    const body: Schedule = { head, from: onServer(now), alarms };
    try {
      await this.parts.http.json(`api/alarms/devices/${recipient.device}`, Done, { body });
    } catch (error) {
      if (!isRefused(error, 'not-subscribed')) throw error;
      this.recipients = undefined;
    }
  }

  private fail(error: unknown): void {
    // The news of what outdated the plan is on its way, and brings the next look.
    if (isRefused(error, 'outdated')) return;
    const { attempted } = this;
    setTimeout(() => {
      if (this.attempted !== attempted) return;
      this.attempted = undefined;
      void this.look();
    }, this.retryMs);
    this.retryMs = Math.min(2 * this.retryMs, LATEST_RETRY_MS);
  }
}
