/** A report's card of targets: in how many days, weeks or months each was met, and its streak. */
import { html, nothing } from 'lit';
import { divide } from '../../core/history/calendar.ts';
import { EVERYTHING, Selection, type Filter } from '../../core/history/selection.ts';
import { keepingOf, type Keeping } from '../../core/history/streaks.ts';
import { spanAround, type Calendar } from '../../core/sessions/periods.ts';
import { countedLength, type Session, type Span } from '../../core/sessions/state.ts';
import { targetOf, type Target } from '../../core/sessions/targets.ts';
import type { History } from '../../storage/history/history.ts';
import { plural, t } from '../../text/message.ts';
import { targetInWords } from '../sessions/target-words.ts';

type Per = Exclude<Target['per'], 'total'>;

export interface Kept {
  readonly session: Session;
  readonly target: Target;
  readonly per: Per;
  /** What runs can decide a period while the report is showing. */
  readonly at: (now: number) => Keeping;
}

/** A streak is followed back this far before the report, and then four times as far each time. */
const FIRST_LOOK = 32 * 24 * 3_600_000;

async function readOne(
  history: History,
  session: Session,
  span: Span,
  calendar: Calendar,
  now: number,
): Promise<Kept[]> {
  const target = targetOf(session);
  if (!target || target.per === 'total') return [];
  const { per } = target;
  const own = { ...EVERYTHING, session: session.id };
  const first = (await history.extent(own, now))?.from;
  const last = Math.min(now, span.to - 1);
  if (first === undefined || first > last || span.from > now) return [];
  const running = history.state.running.get(session.id);

  for (let back = FIRST_LOOK; ; back *= 4) {
    const since = Math.max(first, span.from - back);
    const whole = {
      from: spanAround(since, per, calendar).from,
      to: spanAround(last, per, calendar).to,
    };
    const parts = divide(whole, per, calendar);
    const sums = (await history.sums(own, parts)).get(session.id) ?? [];
    const finished = new Map(parts.map(({ from }, index) => [from, sums[index] ?? 0]));
    const at = (time: number): Keeping => {
      const within = (period: Span): number =>
        (finished.get(period.from) ?? 0) + (running ? countedLength(running, time, period) : 0);
      return keepingOf(target, { since, within }, span, calendar, time);
    };
    if (since === first || !at(now).unbroken) return [{ session, target, per, at }];
  }
}

export async function readKept(
  history: History,
  filter: Filter,
  calendar: Calendar,
  now: number,
): Promise<Kept[]> {
  const selection = new Selection(history.state, filter);
  const kept: Kept[] = [];
  for (const session of history.state.sessions.values()) {
    if (session.archived && !filter.session) continue;
    if (selection.of(session.id) !== 'all') continue;
    kept.push(...(await readOne(history, session, filter.span, calendar, now)));
  }
  return kept;
}

const metWords = (per: Per, { met, decided }: Keeping): string =>
  ({
    day: plural(decided, '{met} of {count} day met', '{met} of {count} days met', { met }),
    week: plural(decided, '{met} of {count} week met', '{met} of {count} weeks met', { met }),
    month: plural(decided, '{met} of {count} month met', '{met} of {count} months met', { met }),
  })[per];

const streakWords = (per: Per, { streak }: Keeping): string =>
  ({
    day: plural(streak, 'Streak: {count} day', 'Streak: {count} days'),
    week: plural(streak, 'Streak: {count} week', 'Streak: {count} weeks'),
    month: plural(streak, 'Streak: {count} month', 'Streak: {count} months'),
  })[per];

export function keepingCard(kept: readonly Kept[], now: number): unknown {
  if (kept.length === 0) return nothing;
  const row = ({ session, target, per, at }: Kept): unknown => {
    const keeping = at(now);
    return html`<li data-color=${session.color}>
      <p>
        <span class="dot"></span> <bdi>${session.name}</bdi> <small>${targetInWords(target)}</small>
      </p>
      <span>${keeping.decided > 0 ? metWords(per, keeping) : t('Not decided yet')}</span>
      <strong>${streakWords(per, keeping)}</strong>
    </li>`;
  };
  return html`<section class="card keeping">
    <h2>${t('Targets')}</h2>
    <ul>
      ${kept.map(row)}
    </ul>
  </section>`;
}
