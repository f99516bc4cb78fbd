/** The parts of the Sync screen that only explain. */
import { html, nothing, type TemplateResult } from 'lit';
import { dateFormat } from '../../platform/locale.ts';
import { lastSync } from '../../sync/last-sync.ts';
import type { SignIn } from '../../sync/auth/vault.ts';
import { t } from '../../text/message.ts';
import { noServer } from './reasons.ts';

const COMMAND = 'stopwatch --sync';

export const dateAndTime = (time: number): string =>
  dateFormat({ dateStyle: 'medium', timeStyle: 'short' }).format(time);

export const about = (): TemplateResult =>
  html`<section class="card">
    <h2>${t('One stopwatch on every device')}</h2>
    <p>
      ${t('Start a session on one and pause it on another. What is on this device comes along.')}
    </p>
    <p>
      ${t('Everything is encrypted before it leaves, so the server cannot read a name, a note or a time. Stopwatch works just as well without an account.')}
    </p>
  </section>`;

export const serverNeeded = (): TemplateResult =>
  html`<p><strong>${noServer()}</strong></p>
    <p>
      ${t('Sync needs a server of your own. Whoever hosts the app can run one with this command:')}
    </p>
    <p><code dir="ltr" translate="no">${COMMAND}</code></p>
    <p>${t('Until then, a backup carries your data to another device.')}</p>
    <a class="button" href="#/data">${t('Back up')}</a>`;

export const signedInAs = ({ name, remember }: SignIn): TemplateResult =>
  html`<p>
    ${remember ? t('Signed in as {name}.', { name }) : t('Signed in as {name}, until this tab closes.', { name })}
  </p>`;

export function lastSyncOf({ account }: SignIn): unknown {
  const time = lastSync(account);
  if (time === undefined) return nothing;
  return html`<p class="hint">${t('Last sync: {time}', { time: dateAndTime(time) })}</p>`;
}
