/** The row of buttons on the table. None of them resets or leaves a game that has begun. */
import { html, nothing, type TemplateResult } from 'lit';
import * as actions from '../../../core/game/play/actions.ts';
import type { Position } from '../../../core/game/play/game.ts';
import type { Setup } from '../../../core/game/rules/setup.ts';
import { canDrop } from '../../../core/game/play/table.ts';
import type { Uses } from '../../services.ts';
import { icon, MORE, PAUSE, PLAY } from '../../parts/icons.ts';
import '../../parts/undo.ts';
import { openAdjust } from './adjust-dialog.ts';
import { ADJUST, EDIT, LOUD, MUTED } from '../icons.ts';
import { openMenu } from './menu.ts';
import { editorLink, go } from '../routes.ts';

export interface Controls {
  readonly services: Uses<'store' | 'clock' | 'moment' | 'notices' | 'settings' | 'sound'>;
  readonly setup: Setup;
  readonly position: Position;
  /** The game's board, once it is stored. */
  readonly game: string | undefined;
  readonly act: (gesture: actions.Gesture, event: Event) => void;
}

type Main = readonly [text: string, name: string, icon: string, gesture: actions.Gesture];

function mainButton({ phase, table }: Position): Main {
  if (phase === 'ready') return ['Start', 'Start game', PLAY, actions.start];
  if (phase === 'running') return ['Pause', 'Pause game', PAUSE, actions.pause];
  return phase === 'paused' || canDrop(table, table.mover)
    ? ['Resume', 'Resume game', PLAY, actions.resume]
    : ['Play on', 'Play on', PLAY, actions.playOn];
}

const round = (name: string, drawing: string, run: () => void): TemplateResult =>
  html`<button class="quiet round" aria-label=${name} title=${name} @click=${run}>
    ${icon(drawing)}
  </button>`;

/** The one other thing that is wanted at once, which depends on how the game stands. */
function sideButton({
  services,
  setup,
  position: { phase, table },
  act,
}: Controls): TemplateResult {
  if (phase === 'ready') return round('Change the set-up', EDIT, () => go(editorLink(setup)));
  if (phase !== 'running') return round('Adjust clocks', ADJUST, () => openAdjust(services));
  if (table.order.length > 2) {
    const pass = (event: Event): void => act(actions.pass, event);
    return html`<button class="quiet worded" @click=${pass}>Pass</button>`;
  }
  const loud = services.settings.get('sound');
  const toggle = (): void => services.settings.set('sound', !loud);
  return loud ? round('Mute', LOUD, toggle) : round('Unmute', MUTED, toggle);
}

export function controls(parts: Controls): TemplateResult {
  const { services, position, game, act } = parts;
  const [text, name, drawing, gesture] = mainButton(position);
  const choice = position.phase === 'flag' && gesture === actions.resume;
  // A game that is not stored yet has no steps, and must not undo those of the sessions.
  return html`<div class="buttons">
      <sw-undo .game=${game ?? ''}></sw-undo>
      <button class="primary" aria-label=${name} @click=${(event: Event) => act(gesture, event)}>
        ${icon(drawing, { solid: true })}${text}
      </button>
      ${sideButton(parts)} ${round('Menu', MORE, () => openMenu(services, parts.setup, game))}
    </div>
    ${
      choice
        ? html`<p class="note">
            Resume drops this player.
            <button @click=${(event: Event) => act(actions.playOn, event)}>Play on</button>
          </p>`
        : nothing
    }`;
}
