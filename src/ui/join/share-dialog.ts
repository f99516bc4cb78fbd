/** The host's dialog: the game's link, who has joined, and the ways to shut people out. */
import { html, nothing } from 'lit';
import { currentMatch, listed } from '../../core/game/play/game.ts';
import type { Setup } from '../../core/game/rules/setup.ts';
import { explain } from '../../text/explain.ts';
import { t } from '../../text/message.ts';
import { needsServer } from '../game/table/menu-parts.ts';
import { HOME } from '../game/routes.ts';
import { sharingOf } from '../game/shared-game.ts';
import { storeGame } from '../game/table/gestures.ts';
import { copyText } from '../parts/copy.ts';
import { openDialog, type Dialog } from '../parts/dialog.ts';
import { startSync } from '../sync/start.ts';
import { followRoom } from './belonging.ts';
import { accountOf, share, stopSharing } from './hosting.ts';
import { joinRoute } from './link.ts';
import type { Party, PartyServices } from './party.ts';
import { qrCode } from './qr-code.ts';

type Stage = 'working' | 'no-server' | 'signed-out' | 'shared' | { readonly failure: string };

/** Opens a room for the game in progress, or for `draft`, which then becomes that. */
async function begin(services: PartyServices, draft: Setup | undefined): Promise<Stage> {
  const { store, moment } = services;
  if (!(await accountOf(services))) {
    return (await startSync(services).askOffer()).sync ? 'signed-out' : 'no-server';
  }
  await share(services, () => {
    if (draft) {
      storeGame(services, draft, moment());
      location.replace(HOME);
    }
    const match = currentMatch(store.state);
    return match ? [match.board.id] : [];
  });
  return 'shared';
}

const selectAll = ({ target }: Event): void => {
  if (target instanceof HTMLInputElement) target.select();
};

/** `fresh` is for a game that is not shared yet. Without it, this shows the room that there is. */
export function openShare(services: PartyServices, fresh?: { readonly draft?: Setup }): void {
  const { store, notices } = services;
  let stage: Stage = 'shared';
  /** The link is shown once the game is in the room, so that it works when it is opened. */
  let ready: Party | undefined;

  const work = async (job: () => Promise<Stage>): Promise<void> => {
    stage = 'working';
    dialog.update();
    stage = await job().catch((error: unknown) => ({ failure: explain(error) }));
    dialog.update();
  };

  const linkOf = (party: Party, { attempt }: Dialog): unknown => {
    const { secret, games } = party.room.membership;
    const { href } = new URL(joinRoute(secret), location.href);
    const players = listed(store.state, store.state.boards.get(party.game ?? ''))?.players ?? [];
    const renew = (): Promise<void> =>
      work(async () => {
        await share(services, () => games.slice(-1));
        notices.say(t('The old link no longer works'));
        return 'shared';
      });
    const stop = (): Promise<void> =>
      attempt(async () => {
        const closed = await stopSharing(services);
        notices.say(
          closed
            ? t('Sharing has ended')
            : t(
                'This phone has left the shared game. It is signed out, so the link works until it expires.',
              ),
        );
      });
    const copy = (): Promise<void> => copyText(notices, href, t('Copied the game link'));
    return html`${qrCode(href, t('QR code of the game link'))}
      <label class="field">
        <span>${t('Game link')}</span>
        <input type="text" dir="ltr" readonly .value=${href} @focus=${selectAll} />
      </label>
      <p class="hint">
        ${t('Anyone with the link can join this game, without an account. They get nothing else of yours.')}
      </p>
      ${party.note(players)}
      <button type="button" class="primary" @click=${copy}>${t('Copy link')}</button>
      <div class="row even">
        <button type="button" @click=${renew}>${t('Renew link')}</button>
        <button type="button" class="danger" @click=${stop}>${t('End sharing')}</button>
      </div>
      <p class="hint">
        ${t('Renewing removes every guest. Send the new link to those who stay.')}
      </p>`;
  };

  const body = (shown: Dialog): unknown => {
    if (stage === 'no-server') return html`<p role="alert">${needsServer()}</p>`;
    if (stage === 'signed-out') {
      return html`<p role="alert">${t('Sign in to share a game. Your guests need no account.')}</p>
        <a class="button primary" href="#/sync" @click=${shown.close}>${t('Sign in')}</a>`;
    }
    if (typeof stage === 'object') return html`<p role="alert" class="error">${stage.failure}</p>`;
    const party = stage === 'shared' ? followRoom(services) : undefined;
    if (party && party.room.report.standing !== 'connecting') ready = party;
    if (party && party === ready) return linkOf(party, shown);
    return stage === 'working' || party ? html`<p>${t('Connecting…')}</p>` : nothing;
  };

  if (fresh) stage = 'working';
  const stopWatching = sharingOf(store).watch(() => queueMicrotask(() => dialog.update()));
  const dialog = openDialog({ title: t('Share game'), body, closed: stopWatching });
  if (fresh) void work(() => begin(services, fresh.draft));
}
