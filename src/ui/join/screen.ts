/** Where a game link leads: a guest picks a player, or watches. Until then nothing is stored. */
import './join.css';
import { consume } from '@lit/context';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { currentMatch, type Listed } from '../../core/game/play/game.ts';
import type { Link } from '../../core/link.ts';
import type { Clock } from '../../platform/clock.ts';
import { serverAddress } from '../../platform/server-address.ts';
import type { Settings } from '../../platform/settings.ts';
import type { Sound } from '../../platform/sound.ts';
import type { Store } from '../../storage/store.ts';
import { isRefused } from '../../sync/errors.ts';
import { lookIn } from '../../sync/room/door.ts';
import { keepMembership, membership } from '../../sync/room/membership.ts';
import { randomId } from '../../sync/room/pass.ts';
import { explain } from '../../text/explain.ts';
import { t } from '../../text/message.ts';
import {
  clockContext,
  momentContext,
  noticesContext,
  settingsContext,
  soundContext,
  storeContext,
} from '../context.ts';
import { describe } from '../game/describe.ts';
import { lineUp, nameOf } from '../game/names.ts';
import { HOME } from '../game/routes.ts';
import type { Notices } from '../notices.ts';
import { pageHeader } from '../parts/page.ts';
import { View } from '../parts/view.ts';
import type { MomentOf } from '../services.ts';
import { noServer } from '../sync/reasons.ts';
import { followRoom, leave } from './belonging.ts';

@customElement('sw-join')
export class JoinScreen extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: momentContext }) moment!: MomentOf;
  @consume({ context: noticesContext }) notices!: Notices;
  @consume({ context: settingsContext }) settings!: Settings;
  @consume({ context: soundContext }) sound!: Sound;
  @property({ attribute: false }) link!: Link;
  /** The game in the room, or why there is none. */
  @state() private found: Listed | string | undefined;
  private phone = randomId();

  private get secret(): string {
    return this.link.params.get('game') ?? '';
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('link')) void this.look();
  }

  private async look(): Promise<void> {
    const { secret } = this;
    const kept = membership();
    if (kept?.secret === secret) this.phone = kept.phone;
    this.found = undefined;
    const found = await lookIn(serverAddress(), secret, this.phone).catch((error: unknown) =>
      isRefused(error, 404) ? noServer() : explain(error),
    );
    if (secret === this.secret) this.found = found;
  }

  private join(seat: number | undefined): void {
    const { secret, phone } = this;
    this.sound.unlock();
    if (membership() && membership()?.secret !== secret) leave(this);
    keepMembership({ secret, phone, host: false, games: [], ...membership(), seat });
    followRoom(this);
    // The secret leaves the address bar, and Back does not lead to this choice again.
    location.replace(HOME);
  }

  private choice(game: Listed): TemplateResult {
    const current = currentMatch(this.store.state);
    const displaces = current && current.board.id !== game.board.id;
    return html`${game.players.length <= 4 ? html`<h2 dir="auto">${lineUp(game)}</h2>` : nothing}
      <p class="soft">${describe(game)}</p>
      ${game.players.map(
        (player, seat) =>
          html`<button data-color=${player.color} @click=${() => this.join(seat)}>
            <span class="dot"></span>${t('Play as {name}', { name: nameOf(player) })}
          </button>`,
      )}
      <button class="quiet" @click=${() => this.join(undefined)}>${t('verb|Watch')}</button>
      ${displaces ? html`<p class="hint">${t('Joining puts your game in progress among the past games.')}</p>` : nothing}`;
  }

  private content(): TemplateResult {
    const { found } = this;
    if (found === undefined) return html`<p class="soft">${t('Connecting…')}</p>`;
    if (typeof found !== 'string') return this.choice(found);
    return html`<p role="alert" class="error">${found}</p>
      <button @click=${this.look}>${t('Try again')}</button>`;
  }

  protected override render(): TemplateResult {
    return html`${pageHeader(t('Join a game'))}
      <div class="stack">${this.content()}</div>`;
  }
}

export default (link: Link): TemplateResult => html`<sw-join .link=${link}></sw-join>`;

declare global {
  interface HTMLElementTagNameMap {
    'sw-join': JoinScreen;
  }
}
