/** An interval, and the questions that need nothing but the interval itself. */

/** From `from` up to, not including, `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** An interval as it was recorded. No overlap or merge changes it. */
export interface Interval {
  readonly id: string;
  /** Among `recorded` the session that it was recorded on; elsewhere the one that is now. */
  readonly session: string;
  /** The session that it was recorded on. */
  readonly origin: string;
  readonly start: number;
  /** Null while it runs. */
  readonly end: number | null;
  readonly note: string;
  /** Whether its times were tapped, typed, or a row of a file. */
  readonly kind: 'timed' | 'typed' | 'row';
  /** How the end was set. A stop replaces a cut or a later stop, but not an edit. */
  readonly ending?: 'cut' | 'stop' | 'edit';
  /** The length at which it ends by itself. */
  readonly limit?: number;
  /** A clock was set back, so it shares no time with others, whatever the times say. */
  readonly apart?: boolean;
  /** It was typed over imported rows, and counts only where they do not. */
  readonly once?: boolean;
  /** A row: how many identical ones came before it in its file. */
  readonly copy?: number;
  /** A row of our own CSV, which may be only a part of an interval. */
  readonly counted?: boolean;
  /** A reset at this time or earlier came before it, whatever its start says. */
  readonly since?: number;
  /** The times it had before it was edited. */
  readonly former?: readonly Span[];
  readonly deleted?: 'deleted' | 'moved';
  /** The device that undid its start. */
  readonly undoneBy?: string;
  /** A device showed it for longer than it now is, and the person has not answered. */
  readonly claim?: { readonly until: number; readonly running: boolean };
  /** The counter of the record that made it, and the device and counter of the last word on its times. */
  readonly born: number;
  readonly by?: string;
  readonly n: number;
  /** If it was started: the places in the log of the records that last set its start, and first ended it. */
  readonly placed?: number;
  readonly closed?: number;
  /** While it runs: its start as the record has it. */
  readonly stamp?: number;
  /** Its start came with an offset from the server's clock. */
  readonly anchored?: boolean;
}

/** An interval with the parts of it that count. The last part of a running one has no end yet. */
export interface Counted extends Interval {
  readonly parts: readonly Span[];
  /** Whether it shares time with another of its session. */
  readonly overlaps?: boolean;
}

/** Where an interval would end if it were stopped then: not before its start, nor past its limit. */
export const stopPoint = ({ start, limit = Infinity }: Interval, at: number): number =>
  start + Math.max(0, Math.min(at - start, limit));

/** Where an interval ends, or has got to. */
export const endOf = (interval: Interval, now: number): number =>
  interval.end ?? stopPoint(interval, now);

export const lengthOf = (interval: Interval, now: number): number =>
  endOf(interval, now) - interval.start;

/** Whether it has no end and has not reached its limit. */
export const isRunning = (interval: Interval, now: number): boolean =>
  interval.end === null && now - interval.start < (interval.limit ?? Infinity);

/** How much of the spans lies between two times. */
export const sumBetween = (spans: readonly Span[], from: number, to: number): number =>
  spans.reduce(
    (sum, span) => sum + Math.max(0, Math.min(span.to, to) - Math.max(span.from, from)),
    0,
  );

/** How much of an interval counts, in all or within a span. Resets play no part in that. */
export const countedLength = (interval: Counted, now: number, within?: Span): number =>
  sumBetween(
    interval.parts,
    within?.from ?? -Infinity,
    Math.min(interval.end ?? now, within?.to ?? Infinity),
  );
