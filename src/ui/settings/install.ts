/** How to install the app in this browser. */
import { html, type TemplateResult } from 'lit';
import { isInstalled, isIphone, type Install } from '../../platform/install.ts';
import { t } from '../../text/message.ts';

const onIphone = (): TemplateResult => html`
  <ol>
    <li>${t('In Safari, tap Share.')}</li>
    <li>${t('Tap “Add to Home Screen”, then Add.')}</li>
  </ol>
  <p>
    ${t('The home-screen app and Safari have separate storage, and links and bookmarklets always open Safari. To carry your sessions over, export a backup here and import it there, or use sync.')}
  </p>
  <p>
    ${t('Safari may delete a site’s data after 7 days without a visit, even with persistent storage. It does not do that to the home-screen app.')}
  </p>
  <p>${t('No sound can ring while the phone is locked. The time still counts.')}</p>
`;

function steps(install: Install): TemplateResult {
  if (isInstalled()) return html`<p>${t('Stopwatch is installed, and works offline.')}</p>`;
  if (isIphone()) return onIphone();
  return html`<p>
      ${t('Installed, Stopwatch has its own icon and window. It works offline either way.')}
    </p>
    ${
      install.offered
        ? html`<button class="primary" @click=${() => install.prompt()}>${t('Install')}</button>`
        : html`<p class="hint">
            ${t('Look for “Install” or “Add to Home screen” in the browser’s menu.')}
          </p>`
    }
    <details>
      <summary>${t('On an iPhone or iPad')}</summary>
      <div class="stack">${onIphone()}</div>
    </details>`;
}

export const installCard = (install: Install): TemplateResult =>
  html`<section class="card">
    <h2>${t('Home screen')}</h2>
    ${steps(install)}
  </section>`;
