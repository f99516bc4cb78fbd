/** Players and games by name. Stock names are stored in one form, and shown in the reader's language. */
import type { Listed } from '../../core/game/play/game.ts';
import { dateIn, labelOf } from '../../core/game/rules/label.ts';
import type { Rules } from '../../core/game/rules/control.ts';
import type { Player } from '../../core/game/rules/setup.ts';
import { listOf } from '../../text/format.ts';
import { t } from '../../text/message.ts';

export function nameOf(player: Pick<Player, 'name'> | undefined): string {
  const name = player?.name ?? '';
  if (name === 'White') return t('side|White');
  if (name === 'Black') return t('side|Black');
  const number = /^Player ([1-9]\d?)$/.exec(name)?.[1];
  return number ? t('Player {number}', { number: Number(number) }) : name;
}

/** “Ann v Bob”, or “Ann, Bob, Cy”. */
export function lineUp({ players }: Pick<Listed, 'players'>): string {
  const [one = '', other = ''] = players.map(nameOf);
  return players.length === 2
    ? t('{one} v {other}', { one, other })
    : listOf(players.map(nameOf), 'unit');
}

/** A word or two for a list: “3+2”, “byo-yomi”. */
export const controlLabel = (rules: Rules): string =>
  labelOf(rules, {
    odds: t('with odds'),
    stages: t('in stages'),
    countUp: t('count-up'),
    hourglass: t('hourglass'),
    perMove: t('per move'),
    scrabble: t('Scrabble'),
    byoyomi: t('byo-yomi'),
    canadian: t('overtime|Canadian'),
  });

export function titleOf({ board, rules }: Pick<Listed, 'board' | 'rules'>): string {
  const date = dateIn(board.name);
  return date ? t('Game ({control}), {date}', { control: controlLabel(rules), date }) : board.name;
}
