/** The words beside a clock's digits: how its player stands, and the delay, periods or points. */
import { formatDuration, SECOND } from '../../../core/duration.ts';
import type { Position } from '../../../core/game/play/position.ts';
import { dialAt, isIn, nextOrder, seatAfter, type Table } from '../../../core/game/play/table.ts';
import { isOutOfTime } from '../../../core/game/rules/clockwork.ts';
import { hasOvertime, type Overtime, type Staged } from '../../../core/game/rules/control.ts';
import { inOvertime, type Dial } from '../../../core/game/rules/dial.ts';
import { isLow, penaltyPoints } from '../../../core/game/rules/face.ts';
import { delayLeft, movesThrough } from '../../../core/game/rules/stages.ts';
import { plural, t } from '../../../text/message.ts';
import { PAUSE, PLAY } from '../../parts/icons.ts';
import { FLAG } from '../icons.ts';

export type Standing = readonly [label: string, icon?: string];

/** Between rounds. While an order is being chosen, only those who were picked have a place. */
function placeInNextRound(table: Table, seat: number): Standing {
  const { next, chosen } = table.round;
  if (next === 'chosen' && !chosen.includes(seat)) return [t('Tap to pick')];
  const place =
    nextOrder(table)
      .filter((other) => isIn(table, other))
      .indexOf(seat) + 1;
  return [place === 1 ? t('Moves first') : t('Plays as no. {place}', { place })];
}

/** `live` is whether a press on the area would do anything. */
export function standingOf({ table, phase }: Position, seat: number, live: boolean): Standing {
  const dial = dialAt(table, seat);
  const out = isOutOfTime(dial, table.rules);
  if (phase === 'between' && isIn(table, seat)) return placeInNextRound(table, seat);
  if (table.round.passed.includes(seat) && isIn(table, seat)) return [t('Passed')];
  if (out) return [seat === table.lastFlag ? t('Out of time') : t('Flag down'), FLAG];
  if (table.out.includes(seat)) return [t('Dropped out')];
  if (seat === table.mover) {
    if (phase === 'ready') return [t('Moves first')];
    if (phase !== 'running') return [t('Paused'), PAUSE];
    if (!isLow(dial, table.rules)) return [t('To move'), PLAY];
    return [dial.time < 0 ? t('Over time') : t('Low on time'), PLAY];
  }
  if (table.order.length === 2) return [live ? t('Press to start') : ''];
  if (phase === 'ready') return [live ? t('Tap to begin') : ''];
  return [seat === seatAfter(table, table.mover) ? t('player|Next') : ''];
}

/** The mark of a flag that fell while the game went on. It stays for the players to rule on. */
export function flagMark({ falls, missed }: Dial): string | undefined {
  if (missed !== undefined) return t('Flag fell before move {move}', { move: missed });
  return falls > 0 ? t('Flag fell') : undefined;
}

export const inLastPeriod = (dial: Dial): boolean =>
  dial.control.kind === 'byoyomi' && inOvertime(dial) && dial.count === 1;

function overtimeFacts(dial: Dial, control: Overtime): string[] {
  const { count } = dial;
  const time = formatDuration(control.period);
  if (control.kind === 'canadian') {
    return inOvertime(dial)
      ? [plural(count, '{count} move left', '{count} moves left')]
      : [t('Then {count} in {time}', { count, time })];
  }
  if (!inOvertime(dial)) return [t('Then {count} × {time}', { count, time })];
  if (count === 0) return [];
  return [
    count === 1 ? t('Last period') : plural(count, '{count} period left', '{count} periods left'),
  ];
}

function stageFacts(dial: Dial, control: Staged): string[] {
  const { bonus, stage } = dial;
  const seconds = bonus.ms / SECOND;
  const move = movesThrough(control, stage);
  return [
    bonus.kind === 'increment' && t('+{seconds} s', { seconds }),
    bonus.kind === 'bronstein' && t('Bronstein {seconds} s', { seconds }),
    bonus.kind === 'delay' &&
      t('Delay {seconds} s', { seconds: Math.ceil(delayLeft(dial) / SECOND) }),
    stage > 0 && t('Stage {number}', { number: stage + 1 }),
    move > dial.moves && move < Infinity && t('Control at {move}', { move }),
  ].filter((fact) => fact !== false);
}

export const penaltyWords = (points: number): string =>
  plural(points, 'Penalty {count} point', 'Penalty {count} points');

export function factsOf(dial: Dial): string[] {
  const { control } = dial;
  if (dial.flag !== 'up') return [];
  if (hasOvertime(control)) return overtimeFacts(dial, control);
  if (control.kind === 'stages') return stageFacts(dial, control);
  return penaltyPoints(dial) > 0 ? [penaltyWords(penaltyPoints(dial))] : [];
}
