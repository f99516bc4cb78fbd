/** Each player's figures and charts. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatDuration } from '../../../core/duration.ts';
import type { Match } from '../../../core/game/play/game.ts';
import { dialAt, type Table } from '../../../core/game/play/table.ts';
import { figuresOf, type Turn } from '../../../core/game/play/turns.ts';
import { shownTime } from '../../../core/game/rules/dial.ts';
import { digitsOf, penaltyPoints } from '../../../core/game/rules/face.ts';
import { formatNumber } from '../../../text/format.ts';
import { plural, t } from '../../../text/message.ts';
import { icon } from '../../parts/icons.ts';
import { FLAG } from '../icons.ts';
import { nameOf } from '../names.ts';
import { flagMark, penaltyWords } from '../table/facts.ts';
import { chart, scaleOf } from './chart.ts';

const figure = (term: string, value: string): TemplateResult =>
  html`<div>
    <dt>${term}</dt>
    <dd class="digits">${value}</dd>
  </div>`;

/** `table` is how the game stands at its end. */
export function playerCards(match: Match, table: Table, turns: readonly Turn[]): TemplateResult[] {
  const players = match.players.map((player, seat) => {
    const figures = figuresOf(turns, seat);
    const first = shownTime(dialAt(match.replay.first.table, seat));
    const clocks = [first, ...figures.turns.map(({ clock }) => clock)];
    const lengths = figures.turns.map(({ length }) => length);
    return { player, ...figures, clocks, lengths, dial: dialAt(table, seat) };
  });
  const lengthScale = scaleOf(players.map(({ lengths }) => lengths));
  const clockScale = scaleOf(players.map(({ clocks }) => clocks));

  return players.map(({ player, dial, average, longest, total, lengths, clocks }) => {
    const name = nameOf(player);
    const [mark, points] = [flagMark(dial), penaltyPoints(dial)];
    const pace = plural(
      lengths.length,
      'Time per move of {name}, over {count} turn',
      'Time per move of {name}, over {count} turns',
      { name },
    );
    const course = { name, from: formatDuration(clocks[0] ?? 0), to: digitsOf(dial) };
    const [caption, description] =
      dial.control.kind === 'countUp'
        ? [t('Time used: {to}', course), t('Time used of {name}, from {from} to {to}', course)]
        : [t('Time left: {to}', course), t('Time left of {name}, from {from} to {to}', course)];
    return html`<section class="card" data-color=${player.color}>
      <h2>
        <span class="dot"></span><bdi>${name}</bdi>
        ${mark ? html`<small>${icon(FLAG)}${mark}</small>` : nothing}
        ${points > 0 ? html`<small>${penaltyWords(points)}</small>` : nothing}
      </h2>
      <dl class="figures">
        ${figure(t('Moves'), formatNumber(dial.moves))} ${figure(t('Total'), formatDuration(total))}
        ${figure(t('Average'), formatDuration(average, 1))}
        ${figure(t('Longest'), formatDuration(longest, 1))}
      </dl>
      ${chart(t('Time per move'), pace, 'bars', lengths, lengthScale)}
      ${chart(caption, description, 'line', clocks, clockScale)}
    </section>`;
  });
}
