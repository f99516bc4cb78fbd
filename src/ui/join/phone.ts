/** The table on one person's phone: one clock large, the others in a list, and who is connected. */
import './phone.css';
import { html, nothing } from 'lit';
import type { Position } from '../../core/game/play/position.ts';
import { dialAt, isPlaying, startingWith } from '../../core/game/play/table.ts';
import { digitsOf } from '../../core/game/rules/face.ts';
import type { Player } from '../../core/game/rules/setup.ts';
import type { Report } from '../../sync/room/line.ts';
import { listOf } from '../../text/format.ts';
import { plural, t } from '../../text/message.ts';
import { FLAG } from '../game/icons.ts';
import { nameOf } from '../game/names.ts';
import { factsOf, flagMark, standingOf } from '../game/table/facts.ts';
import { side } from '../game/table/side.ts';
import { pageHeader } from '../parts/page.ts';

const WHOLE = { edge: 'bottom', tall: 'auto', wide: 'auto' } as const;

function other(position: Position, player: Player | undefined, seat: number): unknown {
  const { table, phase } = position;
  const name = nameOf(player);
  const dial = dialAt(table, seat);
  const [label, drawing] = standingOf(position, seat, false);
  const facts = [label, drawing !== FLAG && flagMark(dial), ...factsOf(dial)];
  return html`<li
    data-color=${player?.color ?? ''}
    ?data-moves=${seat === table.mover && phase === 'running'}
    ?data-out=${!isPlaying(table, seat)}
  >
    <span class="dot"></span><bdi class="clip">${name}</bdi
    ><small>${facts.filter(Boolean).join(' · ')}</small>
    <span role="timer" class="digits" aria-label=${name}>${digitsOf(dial)}</span>
  </li>`;
}

/** Somebody who only watches has the mover's clock large, and cannot press it. */
export function ownSeat(
  position: Position,
  players: readonly Player[],
  own: number | undefined,
  press: (event: Event) => void,
): unknown {
  const { order, mover } = position.table;
  const seat = own !== undefined && own in players ? own : mover;
  const presses = seat === own ? press : undefined;
  return html`<ol class="others" tabindex="0" aria-label=${t('The other players, in turn order')}>
      ${startingWith(order, seat)
        .slice(1)
        .map((next) => other(position, players[next], next))}
    </ol>
    ${side({ position, players, seat, place: WHOLE, press: presses, offer: undefined })}`;
}

function connected({ present }: Report, players: readonly Player[]): string {
  const playing = players.filter((_, seat) => present.some((who) => who.seat === seat));
  const watching = present.filter(({ host, seat }) => !host && seat === undefined).length;
  const names = [
    ...(present.some(({ host }) => host) ? [t('the host')] : []),
    ...playing.map(nameOf),
    ...(watching > 0 ? [plural(watching, '{count} watcher', '{count} watchers')] : []),
  ];
  return t('Connected: {names}', { names: listOf(names, 'unit') });
}

export function presence(report: Report, players: readonly Player[]): unknown {
  const { standing } = report;
  if (standing === 'closed' || standing === 'crowded') return nothing;
  if (standing === 'connected' || standing === 'connecting') {
    const words = standing === 'connected' ? connected(report, players) : t('Connecting…');
    return html`<p class="note presence"><small>${words}</small></p>`;
  }
  return html`<p class="note presence cut-off" role="alert">
    ${
      standing === 'lost'
        ? t('Not connected. Presses are kept and sent later.')
        : t('The shared game is too large for the server. Presses no longer reach the others.')
    }
  </p>`;
}

export const waitingRoom = (report: Report, leave: () => void): unknown =>
  html`${pageHeader(t('Join a game'))}
    <div class="stack">
      ${presence({ ...report, standing: report.standing === 'lost' ? 'lost' : 'connecting' }, [])}
      <button @click=${leave}>${t('Leave game')}</button>
    </div>`;
