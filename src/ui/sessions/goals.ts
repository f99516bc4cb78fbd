/** The lines of a card that show its target and its focus cycle. */
import './goals.css';
import { html, nothing, type TemplateResult } from 'lit';
import { formatDuration, SECOND } from '../../core/duration.ts';
import { lengthsOf, phaseOf, type Phase } from '../../core/sessions/focus.ts';
import type { Session } from '../../core/sessions/state.ts';
import {
  holdsIn,
  periodOf,
  targetOf,
  timeToward,
  type Target,
} from '../../core/sessions/targets.ts';
import { t } from '../../text/message.ts';
import { nextDigit, ticking } from '../parts/ticking.ts';
import type { Ticker } from '../ticker.ts';
import type { Figures } from './figures.ts';
import { targetInWords } from './target-words.ts';

/** What a line shows at one time. */
interface Line {
  readonly label: string;
  readonly verdict: string;
  /** From 0 to 1. */
  readonly done: number;
  readonly mood?: 'met' | 'over' | 'break';
  readonly next: number;
}

const timeLeft = (ms: number): string =>
  t('{time} left', { time: formatDuration(Math.ceil(ms / SECOND) * SECOND) });

/** When a time that counts down, rounded up, next shows another digit. */
const nextDown = (now: number, left: number): number => now + (left % SECOND || SECOND);

function targetLine(session: Session, target: Target, figures: Figures): (now: number) => Line {
  const label = targetInWords(target);
  const period = periodOf(target, figures.now, figures.calendar);
  const running = figures.stretchOf(session) !== undefined;
  return (now) => {
    if (!holdsIn(target, period)) return { label, verdict: t('Day off'), done: 0, next: Infinity };
    const left = target.length - timeToward(figures.state, session, period, now);
    if (left > 0) {
      const done = 1 - left / target.length;
      return {
        label,
        verdict: timeLeft(left),
        done,
        next: running ? nextDown(now, left) : Infinity,
      };
    }
    if (!target.atMost)
      return { label, verdict: t('Target met'), done: 1, mood: 'met', next: Infinity };
    const next = running ? nextDigit(now, -left) : Infinity;
    if (left > -SECOND) return { label, verdict: timeLeft(0), done: 1, next };
    const verdict = t('{time} over', { time: formatDuration(-left) });
    return { label, verdict, done: 1, mood: 'over', next };
  };
}

function focusLine({ kind, number, length, left }: Phase, blocks: number, now: number): Line {
  const label = kind === 'break' ? t('Break') : t('Block {number} of {blocks}', { number, blocks });
  return {
    label,
    verdict: kind === 'ready' ? t('block|Ready') : timeLeft(left),
    done: 1 - left / length,
    mood: kind === 'break' ? 'break' : undefined,
    next: kind === 'running' || kind === 'break' ? nextDown(now, left) : Infinity,
  };
}

function drawLine(ticker: Ticker, name: string, read: (now: number) => Line): TemplateResult {
  let last: { now: number; line: Line } | undefined;
  const part = (pick: (line: Line) => unknown): unknown =>
    ticking(ticker, (now) => {
      if (last?.now !== now) last = { now, line: read(now) };
      return [pick(last.line), last.line.next];
    });
  return html`<p class="goal digits" data-mood=${part(({ mood }) => mood ?? '')}>
    <span class="clip">${part(({ label }) => label)}</span>
    <progress
      max="100"
      aria-label=${name}
      value=${part(({ done }) => Math.floor(100 * done + 1e-9))}
    ></progress>
    <strong>${part(({ verdict }) => verdict)}</strong>
  </p>`;
}

export function goalLines(ticker: Ticker, session: Session, figures: Figures): unknown {
  const { name } = session;
  const target = targetOf(session);
  const phase = phaseOf(session, figures.now);
  if (!target && !phase) return nothing;
  const { blocks } = lengthsOf(session);
  return html`<div class="goals">
    ${
      phase &&
      drawLine(ticker, t('Cycle of {name}', { name }), (now) =>
        focusLine(phaseOf(session, now) ?? phase, blocks, now),
      )
    }
    ${target && drawLine(ticker, t('Progress of {name}', { name }), targetLine(session, target, figures))}
  </div>`;
}
