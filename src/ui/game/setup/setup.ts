/** Setting a game up: presets, the players, an editor for any control, and the past games. */
import '../game.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { describe, labelOf } from '../../../core/game/rules/describe.ts';
import { formOf, readForm, type RulesForm } from '../../../core/game/rules/form.ts';
import { currentMatch, pastGames } from '../../../core/game/play/game.ts';
import {
  PRESETS,
  removePreset,
  savedPresets,
  savePreset,
  SETUP_STEPS,
  USUAL,
  withPlayers,
} from '../../../core/game/rules/presets.ts';
import { checkSetup, linkTo, type Player, type Setup } from '../../../core/game/rules/setup.ts';
import type { Store } from '../../../storage/store.ts';
import { explain } from '../../../text/explain.ts';
import { noticesContext, storeContext } from '../../context.ts';
import type { Notices } from '../../notices.ts';
import { watch } from '../../parts/controllers.ts';
import { openDialog } from '../../parts/dialog.ts';
import { CLOSE, icon, PLAY } from '../../parts/icons.ts';
import { pageHeader } from '../../parts/page.ts';
import '../../parts/undo.ts';
import { View } from '../../parts/view.ts';
import { editor } from './editor.ts';
import { pastList } from '../review/past-list.ts';
import { roster } from './roster.ts';
import { copyLink, go, HOME } from '../routes.ts';

@customElement('sw-game-setup')
export class GameSetup extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: noticesContext }) notices!: Notices;
  /** What to start from. Without it, the last game, unless that was for a larger party. */
  @property({ attribute: false }) from: Setup | undefined;
  @state() private allPast = false;
  private players: readonly Player[] = [];
  private form!: RulesForm;

  constructor() {
    super();
    watch(this, () => [this.store]);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const { store } = this;
    const last = currentMatch(store.state) ?? pastGames(store.state)[0];
    const setup = this.from ?? (last?.players.length === 2 ? last : USUAL);
    this.players = setup.players;
    this.form = formOf(setup.rules);
  }

  private get names(): string[] {
    return this.players.map(({ name }, seat) => name.trim() || `Player ${seat + 1}`);
  }

  /** The players as they would sit down: an empty name is the one its field suggests. */
  private get seated(): Player[] {
    return this.players.map(({ color }, seat) => ({ name: this.names[seat] ?? '', color }));
  }

  private custom(): Setup {
    return checkSetup({ rules: readForm(this.form, this.names), players: this.seated });
  }

  /** Runs work on a set-up, or says what is wrong with it. */
  private attempt(read: () => Setup, work: (setup: Setup) => unknown): void {
    try {
      work(checkSetup(read()));
    } catch (error) {
      this.notices.fail(error);
    }
  }

  private play(read: () => Setup): void {
    this.attempt(read, (setup) => go(linkTo(setup)));
  }

  private save(setup: Setup): void {
    const { store, notices } = this;
    openDialog({
      title: 'Save as a preset',
      body: () =>
        html`<p class="soft">${describe(setup)}</p>
          <label class="field">
            <span>Preset name</span><input name="name" autocomplete="off" dir="auto" autofocus />
          </label>`,
      submit: {
        label: 'Save',
        run: (field) => {
          store.commit(savePreset(store.state, { name: field('name'), setup }, store.newId()));
          notices.say(`Saved the preset “${field('name').trim()}”`);
        },
      },
    });
  }

  /** `removed` is the seat of a player who left, whose odds go too. */
  private readonly setPlayers = (players: readonly Player[], removed?: number): void => {
    const { controls } = this.form;
    if (controls.length > 1) {
      if (removed !== undefined) controls.splice(removed, 1);
      if (players.length > controls.length) controls.push(...structuredClone(controls.slice(-1)));
    }
    this.players = players;
    this.requestUpdate();
  };

  protected override render(): TemplateResult {
    const showAll = this.allPast ? undefined : () => (this.allPast = true);
    return html`${pageHeader('Game', html`<sw-undo .game=${SETUP_STEPS}></sw-undo>`)}
      ${
        currentMatch(this.store.state)
          ? html`<a class="banner button back-to-game" href=${HOME}>
              ${icon(PLAY, { solid: true })} Back to the game in progress
            </a>`
          : nothing
      }
      <div class="cards">
        <div class="stack">${this.presets()} ${roster(this.players, this.setPlayers)}</div>
        <div class="stack">${this.editor()} ${pastList(pastGames(this.store.state), showAll)}</div>
      </div>`;
  }

  private presets(): TemplateResult {
    const { store, notices } = this;
    const tile = (name: string, hint: string, setup: Setup): TemplateResult =>
      html`<button class="preset" @click=${() => this.play(() => withPlayers(setup, this.seated))}>
        <bdi>${name}</bdi> <small>${hint}</small>
      </button>`;
    const remove = (id: string, name: string): void => {
      store.commit(removePreset(id));
      notices.say(`Removed the preset “${name}”`);
      this.closest('main')?.focus({ preventScroll: true });
    };
    return html`<div class="presets" role="group" aria-label="Presets">
      ${PRESETS.map(({ name, hint, setup }) => tile(name, hint, setup))}
      ${savedPresets(store.state).map(
        ({ id, name, setup }) =>
          html`<div class="saved">
            ${tile(name, labelOf(setup.rules), setup)}
            <button
              class="quiet round"
              aria-label="Remove ${name}"
              @click=${() => remove(id, name)}
            >
              ${icon(CLOSE)}
            </button>
          </div>`,
      )}
    </div>`;
  }

  private sentence(): TemplateResult {
    try {
      return html`<p class="sentence">${describe(this.custom())}</p>`;
    } catch (error) {
      return html`<p class="sentence error">${explain(error)}</p>`;
    }
  }

  private editor(): TemplateResult {
    const custom = (): Setup => this.custom();
    const submit = (event: Event): void => {
      event.preventDefault();
      this.play(custom);
    };
    const button = (label: string, work: (setup: Setup) => unknown): TemplateResult =>
      html`<button type="button" @click=${() => this.attempt(custom, work)}>${label}</button>`;
    return html`<form class="card" novalidate @submit=${submit}>
      <h2>Your own control</h2>
      ${editor(this.form, this.names, () => this.requestUpdate())} ${this.sentence()}
      <button class="primary">Set the clock</button>
      <div class="row even">
        ${button('Save preset', (setup) => this.save(setup))}
        ${button('Copy link', (setup) => copyLink(setup, this.notices))}
      </div>
    </form>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-game-setup': GameSetup;
  }
}
