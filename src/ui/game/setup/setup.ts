/** Setting a game up: presets, the players, an editor for any control, and the past games. */
import '../game.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { currentMatch, pastGames, type Listed } from '../../../core/game/play/game.ts';
import { readForm } from '../../../core/game/rules/form.ts';
import {
  recentPlayers,
  SETUP_STEPS,
  usualSetup,
  withPlayers,
} from '../../../core/game/rules/presets.ts';
import {
  checkSetup,
  linkTo,
  numberedName,
  type Player,
  type Setup,
} from '../../../core/game/rules/setup.ts';
import type { State } from '../../../core/sessions/state.ts';
import type { Store } from '../../../storage/store.ts';
import { explain } from '../../../text/explain.ts';
import { t } from '../../../text/message.ts';
import { momentContext, noticesContext, storeContext } from '../../context.ts';
import type { Notices } from '../../notices.ts';
import { watch } from '../../parts/controllers.ts';
import { icon, PLAY } from '../../parts/icons.ts';
import { pageHeader } from '../../parts/page.ts';
import '../../parts/undo.ts';
import { View } from '../../parts/view.ts';
import type { MomentOf } from '../../services.ts';
import { copyLink } from '../copy-link.ts';
import { describe } from '../describe.ts';
import { nameOf } from '../names.ts';
import '../reasons.ts';
import { pastList } from '../review/past-list.ts';
import { go, HOME } from '../routes.ts';
import { pauseCurrent } from '../table/gestures.ts';
import { keepDraft } from './draft-storage.ts';
import { draftFrom, type Draft } from './draft.ts';
import { editor } from './editor.ts';
import { openSavePreset, presetTiles } from './preset-tiles.ts';
import { roster } from './roster.ts';

@customElement('sw-game-setup')
export class GameSetup extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: noticesContext }) notices!: Notices;
  /** What to start from. Without it, the usual set-up. */
  @property({ attribute: false }) from: Setup | undefined;
  @state() private allPast = false;
  /** Every board, once the summary's last few games are not enough. */
  @state() private whole: State | undefined;
  private draft!: Draft;

  constructor() {
    super();
    watch(
      this,
      () => [this.store],
      () => this.readPast(),
    );
  }

  protected override willUpdate(): void {
    if (!this.hasUpdated) this.draft = draftFrom(this.from ?? usualSetup(this.games()[0]));
  }

  /** Newest first, with the one in progress. */
  private games(): Listed[] {
    const current = currentMatch(this.store.state);
    return [...(current ? [current] : []), ...pastGames(this.whole ?? this.store.state)];
  }

  private readPast(): void {
    this.requestUpdate();
    if (!this.allPast) return;
    this.store.history().then(
      ({ state }) => (this.whole = state),
      (error) => this.notices.fail(error),
    );
  }

  private readonly showAll = (): void => {
    this.allPast = true;
    this.readPast();
  };

  private readonly changed = (): void => {
    keepDraft(this.draft);
    this.requestUpdate();
  };

  /** The players as they would sit down: an empty name is the one its field suggests. */
  private get party(): Omit<Setup, 'rules'> {
    const { players, first } = this.draft;
    return {
      players: players.map(({ name, color }, seat) => ({
        name: name.trim() || numberedName(seat),
        color,
      })),
      first,
    };
  }

  private readonly custom = (): Setup => {
    const { party } = this;
    const rules = readForm(
      this.draft.form,
      party.players.map(({ name }) => name),
    );
    return checkSetup({ ...party, rules });
  };

  /** Runs work on a set-up, or says what is wrong with it. */
  private attempt(read: () => Setup, work: (setup: Setup) => unknown): void {
    try {
      work(checkSetup(read()));
    } catch (error) {
      this.notices.fail(error);
    }
  }

  private play(read: () => Setup): void {
    this.attempt(read, (setup) => {
      pauseCurrent(this);
      go(linkTo(setup));
    });
  }

  /** `removed` is the seat of a player who left, whose odds go too. Other people begin afresh. */
  private readonly setPlayers = (players: readonly Player[], removed?: number): void => {
    const { draft } = this;
    const { controls } = draft.form;
    if (controls.length > 1) {
      if (removed !== undefined) controls.splice(removed, 1);
      if (players.length > controls.length) controls.push(...structuredClone(controls.slice(-1)));
    }
    const same = players.map(nameOf).join() === draft.players.map(nameOf).join();
    if (!same) draft.first = 0;
    draft.players = players;
    this.changed();
  };

  protected override render(): TemplateResult {
    const games = this.games();
    const current = currentMatch(this.store.state);
    const showAll = this.allPast ? undefined : this.showAll;
    const choose = (preset: Setup): void => this.play(() => withPlayers(preset, this.party));
    const { players } = this.draft;
    return html`${pageHeader(t('Game'), html`<sw-undo .game=${SETUP_STEPS}></sw-undo>`)}
      ${
        current
          ? html`<a class="banner button back-to-game" href=${HOME}>
              ${icon(PLAY, { solid: true })} ${t('Back to the game in progress')}
            </a>`
          : nothing
      }
      <div class="cards">
        <div class="stack">
          ${presetTiles(this, choose)}
          ${roster({ players, recent: recentPlayers(games), set: this.setPlayers })}
        </div>
        <div class="stack">${this.editor()} ${pastList(games.slice(current ? 1 : 0), showAll)}</div>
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
    const submit = (event: Event): void => {
      event.preventDefault();
      this.play(this.custom);
    };
    const button = (label: string, work: (setup: Setup) => unknown): TemplateResult =>
      html`<button type="button" @click=${() => this.attempt(this.custom, work)}>${label}</button>`;
    return html`<form class="card" novalidate @submit=${submit}>
      <h2>${t('Your own control')}</h2>
      ${editor(this.draft.form, this.party.players.map(nameOf), this.sentence(), this.changed)}
      <button class="primary">${t('Set the clock')}</button>
      <div class="row even">
        ${button(t('Save preset'), (setup) => openSavePreset(this, setup))}
        ${button(t('Copy link'), (setup) => copyLink(setup, this.notices))}
      </div>
    </form>`;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'sw-game-setup': GameSetup;
  }
}
