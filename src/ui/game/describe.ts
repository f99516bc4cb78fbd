/** Rules read back as sentences. */
import { HOUR, MINUTE, SECOND } from '../../core/duration.ts';
import {
  controlOf,
  type Bonus,
  type Control,
  type Ordering,
  type Rules,
  type Stage,
} from '../../core/game/rules/control.ts';
import { methodsOf, optionsUsedBy } from '../../core/game/rules/methods.ts';
import type { Setup } from '../../core/game/rules/setup.ts';
import { formatNumber } from '../../text/format.ts';
import { plural, t } from '../../text/message.ts';
import { nameOf } from './names.ts';

/** “90 minutes”, “1 minute 30 seconds”. Players count in minutes up to a few hours. */
export function inWords(ms: number): string {
  const hours = ms >= 3 * HOUR ? Math.floor(ms / HOUR) : 0;
  const parts = [
    [hours, 'hour'],
    [Math.floor((ms - hours * HOUR) / MINUTE), 'minute'],
    [(ms % MINUTE) / SECOND, 'second'],
  ] as const;
  return parts
    .filter(([amount, unit]) => amount > 0 || (ms === 0 && unit === 'second'))
    .map(([amount, unit]) => formatNumber(amount, { style: 'unit', unit, unitDisplay: 'long' }))
    .join(' ');
}

function bonusSentences({ kind, ms }: Bonus): string[] {
  const time = inWords(ms);
  return {
    none: [],
    increment: [t('Each move adds {time}.', { time })],
    delay: [t('The clock waits {time} before it runs.', { time })],
    bronstein: [t('Up to {time} is given back after each move.', { time })],
  }[kind];
}

function stageSentence({ moves, time: ms }: Stage, index: number, all: readonly Stage[]): string {
  const time = inWords(ms);
  if (moves === null && index > 0) return t('Then {time} for the rest of the game.', { time });
  if (moves === null) return ms > 0 ? t('{time} for the game.', { time }) : t('No main time.');
  const repeats = index === all.length - 1;
  if (index === 0) {
    return repeats
      ? plural(moves, '{time} for every {count} move.', '{time} for every {count} moves.', { time })
      : plural(moves, '{time} for {count} move.', '{time} for {count} moves.', { time });
  }
  return repeats
    ? overtimeBlock(moves, time)
    : plural(moves, 'Then {time} for {count} move.', 'Then {time} for {count} moves.', { time });
}

const overtimeBlock = (moves: number, time: string): string =>
  plural(moves, 'Then {time} for every {count} move.', 'Then {time} for every {count} moves.', {
    time,
  });

const mainTime = (ms: number): string =>
  ms > 0 ? t('{time} of main time.', { time: inWords(ms) }) : t('No main time.');

function controlSentences(control: Control): string[] {
  switch (control.kind) {
    case 'countUp':
      return [t('No limit: the clock counts up.')];
    case 'stages':
      return control.stages.flatMap((stage, index, all) => [
        stageSentence(stage, index, all),
        ...bonusSentences(stage.bonus),
      ]);
    case 'hourglass':
      return [
        t('{time}, and the time used goes to the opponent.', { time: inWords(control.time) }),
      ];
    case 'perMove':
      return [t('{time} for every move.', { time: inWords(control.time) })];
    case 'scrabble':
      return [mainTime(control.time), t('Then 10 points off for each minute started.')];
    case 'byoyomi': {
      const time = inWords(control.period);
      return [
        mainTime(control.time),
        plural(control.count, 'Then {count} period of {time}.', 'Then {count} periods of {time}.', {
          time,
        }),
      ];
    }
    case 'canadian':
      return [mainTime(control.time), overtimeBlock(control.count, inWords(control.period))];
  }
}

const orderSentence = (order: Ordering): string =>
  ({
    same: t('Each round keeps the order.'),
    passed: t('The next round goes in the order of passing.'),
    rotated: t('Each round is begun by the next player.'),
    chosen: t('The order is chosen before each round.'),
  })[order];

function optionSentences(rules: Rules): string[] {
  const used = optionsUsedBy(rules.controls.flatMap(methodsOf));
  const rounds = rules.rounds === 'on';
  return [
    used.bonus && rules.bonus === 'after' && t('The first bonus comes after the first move.'),
    used.cap && rules.cap !== null && t('Increments stop at {time}.', { time: inWords(rules.cap) }),
    used.stage && rules.stage === 'zero' && t('A new stage begins when a clock reaches zero.'),
    used.flag && rules.flag === 'soft' && t('At zero the clock rings and runs on.'),
    rounds && t('Whoever passes sits out until the round ends.'),
    rounds && orderSentence(rules.order),
  ].filter((sentence) => sentence !== false);
}

export function describe({ rules, players }: Setup): string {
  const controlAt = (seat: number): string => controlSentences(controlOf(rules, seat)).join(' ');
  const shares =
    rules.controls.length > 1
      ? players.map((player, seat) =>
          t('{name}: {sentence}', { name: nameOf(player), sentence: controlAt(seat) }),
        )
      : [controlAt(0)];
  return [...shares, ...optionSentences(rules)].join(' ');
}
