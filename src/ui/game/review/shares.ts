/** Where the evening went: each player's share of it, and the rounds. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatDuration } from '../../../core/duration.ts';
import type { Match } from '../../../core/game/play/game.ts';
import { figuresOf, roundsOf, type Turn } from '../../../core/game/play/turns.ts';
import { formatNumber, listOf } from '../../../text/format.ts';
import { t } from '../../../text/message.ts';
import { nameOf } from '../names.ts';

export const sharesCard = ({ players }: Match, turns: readonly Turn[]): TemplateResult =>
  html`<section class="card">
    <h2>${t('Share of the time')}</h2>
    <ul class="shares">
      ${players.map((player, seat) => {
        const { share } = figuresOf(turns, seat);
        return html`<li data-color=${player.color} .style=${`--share:${share}`}>
          <bdi>${nameOf(player)}</bdi>
          <b class="digits">${formatNumber(share, { style: 'percent' })}</b>
        </li>`;
      })}
    </ul>
  </section>`;

export function roundsCard(match: Match, turns: readonly Turn[]): unknown {
  if (match.rules.rounds === 'off') return nothing;
  const rounds = roundsOf(match, turns);
  const waited = rounds.reduce((ms, { wait }) => ms + wait, 0);
  return html`<section class="card">
    <h2>${t('Rounds')}</h2>
    <ol class="rounds">
      ${rounds.map(
        ({ number, length, order, wait }) =>
          html`<li>
            <b>${t('Round {number}', { number })}</b>
            <span class="digits">${formatDuration(length)}</span>
            <small
              >${listOf(
                order.map((seat) => nameOf(match.players[seat])),
                'unit',
              )}</small
            >
            ${number > 1 ? html`<small>${t('After a break of {time}', { time: formatDuration(wait) })}</small>` : nothing}
          </li>`,
      )}
    </ol>
    <p class="soft">
      ${t('Between rounds, on nobody’s clock: {time}', { time: formatDuration(waited) })}
    </p>
  </section>`;
}
