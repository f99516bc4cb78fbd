/** The buttons on the table. None of them resets or leaves a game that has begun. */
import { html, nothing, type TemplateResult } from 'lit';
import * as actions from '../../../core/game/play/actions.ts';
import type { Gesture } from '../../../core/game/play/gesture.ts';
import type { Position } from '../../../core/game/play/position.ts';
import { canDrop } from '../../../core/game/play/table.ts';
import type { Setup } from '../../../core/game/rules/setup.ts';
import { t } from '../../../text/message.ts';
import { icon, MORE, PAUSE, PLAY } from '../../parts/icons.ts';
import '../../parts/undo.ts';
import type { Uses } from '../../services.ts';
import { ADJUST, EDIT, LOUD, MUTED } from '../icons.ts';
import { whenLoaded } from '../../parts/on-demand.ts';
import { orderings } from '../order-words.ts';
import { editorLink, go } from '../routes.ts';
import { selectField } from '../select.ts';
import type { SharedGame } from '../shared-game.ts';

export interface Controls {
  readonly services: Uses<'store' | 'clock' | 'moment' | 'notices' | 'settings' | 'sound'>;
  readonly setup: Setup;
  readonly position: Position;
  /** The game's board, once it is stored. */
  readonly game: string | undefined;
  /** How many of its latest steps only repeat another device's. */
  readonly repeats: number;
  /** Given on a guest's phone, which leaves the arbiter's work to the host. */
  readonly guest: SharedGame | undefined;
  readonly act: (gesture: Gesture, event: Event) => void;
}

type Main = readonly [text: string, name: string, icon: string, gesture: Gesture];

function mainAction({ phase, table }: Position): Main {
  if (phase === 'running') return [t('verb|Pause'), t('Pause game'), PAUSE, actions.pause];
  if (phase === 'paused') return [t('Resume'), t('Resume game'), PLAY, actions.resume];
  const round = t('Start round {number}', { number: table.round.number + 1 });
  return [t('verb|Start'), phase === 'between' ? round : t('Start game'), PLAY, actions.start];
}

/** At a flag, a finger may be on its way to Pause. There is nothing in its place to hit. */
function mainButton({ position, act }: Controls): TemplateResult {
  if (position.phase === 'flag') return html`<p class="stopped">${t('game|Stopped')}</p>`;
  const [text, name, drawing, gesture] = mainAction(position);
  return html`<button
    class="primary"
    aria-label=${name}
    @click=${(event: Event) => act(gesture, event)}
  >
    ${icon(drawing, { solid: true })}<span>${text}</span>
  </button>`;
}

const round = (name: string, drawing: string, run: () => void): TemplateResult =>
  html`<button class="quiet round" aria-label=${name} title=${name} @click=${run}>
    ${icon(drawing)}
  </button>`;

/** A second tap while the dialogs load must not open another. */
function openOnce(
  { services }: Controls,
  open: (dialogs: typeof import('./dialogs.ts')) => void,
): void {
  whenLoaded(services.notices, import('./dialogs.ts'), (dialogs) => {
    if (!document.querySelector('dialog[open]')) open(dialogs);
  });
}

/** The one other thing that is wanted at once, which depends on how the game stands. */
function sideButton(parts: Controls): TemplateResult {
  const { services, setup, position, guest, act } = parts;
  if (!guest && position.phase === 'ready') {
    return round(t('Change the set-up'), EDIT, () => go(editorLink(setup)));
  }
  if (!guest && position.phase !== 'running') {
    return round(t('Adjust clocks'), ADJUST, () =>
      openOnce(parts, ({ openAdjust }) => openAdjust(services)),
    );
  }
  const mayPass = !guest || (position.phase === 'running' && guest.seat === position.table.mover);
  if (mayPass && (setup.players.length > 2 || setup.rules.rounds === 'on')) {
    const pass = (event: Event): void => act(actions.pass, event);
    return html`<button class="quiet worded" @click=${pass}>${t('verb|Pass')}</button>`;
  }
  const loud = services.settings.get('sound');
  const toggle = (): void => services.settings.set('sound', !loud);
  return loud ? round(t('Mute'), LOUD, toggle) : round(t('Unmute'), MUTED, toggle);
}

export function buttons(parts: Controls): TemplateResult {
  const { services, setup, game, repeats, guest } = parts;
  const menu = (): void =>
    guest ? guest.openDialog() : openOnce(parts, ({ openMenu }) => openMenu(services, setup, game));
  const watches = guest && guest.seat === undefined;
  // A game that is not stored yet has no steps, and must not undo those of the sessions.
  return html`<div class="buttons">
    ${watches ? nothing : html`<sw-undo .game=${game ?? ''} .repeats=${repeats}></sw-undo>`}
    ${mainButton(parts)} ${sideButton(parts)} ${round(t('Menu'), MORE, menu)}
  </div>`;
}

/** The ways on from a flag fall. */
export function afterFlag({ position: { phase, table }, guest, act }: Controls): unknown {
  if (phase !== 'flag' || (guest && guest.seat === undefined)) return nothing;
  const drop = html`<button @click=${(event: Event) => act(actions.goOnWithout, event)}>
      ${t('Resume game')}
    </button>
    <small>${t('Resume drops this player.')}</small>`;
  return html`<p class="note settling">
    <button @click=${(event: Event) => act(actions.playOn, event)}>${t('Play on')}</button>
    ${canDrop(table, table.mover) ? drop : nothing}
  </p>`;
}

/** The round's number, and once it is over the order of the next. */
export function rounds({ position: { phase, table }, act }: Controls): unknown {
  const { number, next } = table.round;
  if (table.rules.rounds === 'off') return nothing;
  if (phase !== 'between')
    return html`<p class="note"><b>${t('Round {number}', { number })}</b></p>`;
  return html`<div class="note settling">
    <b>${t('Round {round} is over', { round: number })}</b>
    ${selectField(t('Next order'), orderings(), next, (order, event) => act(actions.orderNextRound(order), event))}
  </div>`;
}
