/** Focus cycles: blocks of work with breaks between them, all derived from a session's stretches. */
import { MINUTE, SECOND } from '../duration.ts';
import { blockLength, blockStretches, FRESH_START, leftAfter } from './block.ts';
import { wholeNumber } from './options.ts';
import { endOf, isRunning, type Interval, type Session } from './state.ts';

export interface Focus {
  readonly block: number;
  readonly shortBreak: number;
  readonly longBreak: number;
  /** How many blocks come before the long break. */
  readonly blocks: number;
}

export const USUAL_FOCUS: Focus = {
  block: 25 * MINUTE,
  shortBreak: 5 * MINUTE,
  longBreak: 15 * MINUTE,
  blocks: 4,
};

export const MOST_BLOCKS = 99;

/** The session's lengths, or the usual ones, whether or not it has focus cycles. */
export function lengthsOf(session: Session): Focus {
  const { options } = session;
  return {
    block: blockLength(session) ?? USUAL_FOCUS.block,
    shortBreak: wholeNumber(options.get('focusBreak'), SECOND) ?? USUAL_FOCUS.shortBreak,
    longBreak: wholeNumber(options.get('focusLongBreak'), SECOND) ?? USUAL_FOCUS.longBreak,
    blocks: wholeNumber(options.get('focusBlocks'), 1, MOST_BLOCKS) ?? USUAL_FOCUS.blocks,
  };
}

export interface Phase {
  /** A block is `ready` until it is first started. */
  readonly kind: 'ready' | 'running' | 'paused' | 'break';
  /** Which block of the cycle this is, or the break follows, from 1. */
  readonly number: number;
  readonly length: number;
  readonly left: number;
  /** The block's latest stretch, unless it is `ready`. */
  readonly stretch?: Interval;
}

export const breakAfter = (number: number, focus: Focus): number =>
  number === focus.blocks ? focus.longBreak : focus.shortBreak;

/** Where the cycle stands. Undefined without focus cycles. */
export function phaseOf(session: Session, now: number): Phase | undefined {
  if (blockLength(session) === undefined) return undefined;
  const focus = lengthsOf(session);
  const length = focus.block;
  let stretch: Interval | undefined;
  let number = 1;
  for (const next of blockStretches(session)) {
    if (!stretch || next.start - endOf(stretch, now) >= FRESH_START) number = 1;
    else if (leftAfter(stretch, now) === 0) number = (number % focus.blocks) + 1;
    stretch = next;
  }
  const idle = stretch ? now - endOf(stretch, now) : Infinity;
  const left = stretch ? Math.min(leftAfter(stretch, now), length) : 0;
  const rest = breakAfter(number, focus);
  if (left === 0 && idle < rest) {
    return { kind: 'break', number, length: rest, left: Math.min(rest, rest - idle), stretch };
  }
  if (!stretch || idle >= FRESH_START) return { kind: 'ready', number: 1, length, left: length };
  if (left === 0) {
    return { kind: 'ready', number: (number % focus.blocks) + 1, length, left: length };
  }
  return { kind: isRunning(stretch, now) ? 'running' : 'paused', number, length, left, stretch };
}
