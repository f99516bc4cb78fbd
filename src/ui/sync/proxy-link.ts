/** The way to a sign-in proxy's page. Reloading would not do: the service worker answers that. */
import { html, type TemplateResult } from 'lit';
import { RETURN_PATH } from '../../sync/protocol.ts';
import type { Sync } from '../../sync/sync.ts';
import { t } from '../../text/message.ts';

export const proxyLink = ({ server }: Sync): TemplateResult =>
  html`<a class="button primary" href=${server + RETURN_PATH}>${t('Sign in at the proxy')}</a>`;
