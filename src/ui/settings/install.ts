/** How to install the app in this browser. */
import { html, type TemplateResult } from 'lit';
import { isInstalled, isIphone, type Install } from '../../platform/install.ts';

const IPHONE = html`
  <ol>
    <li>In Safari, tap Share.</li>
    <li>Tap <strong>Add to Home Screen</strong>, then Add.</li>
  </ol>
  <p>
    The home-screen app and Safari have <strong>separate storage</strong>, and links and
    bookmarklets always open Safari. To carry your sessions over, export a backup here and import it
    there, or use sync.
  </p>
  <p>
    Safari may delete a site’s data after 7 days without a visit, even with persistent storage. It
    does not do that to the home-screen app.
  </p>
  <p>No sound can ring while the phone is locked. The time still counts.</p>
`;

function steps(install: Install): TemplateResult {
  if (isInstalled()) return html`<p>Stopwatch is installed, and works offline.</p>`;
  if (isIphone()) return IPHONE;
  return html`<p>Installed, Stopwatch has its own icon and window. It works offline either way.</p>
    ${
      install.offered
        ? html`<button class="primary" @click=${() => install.prompt()}>Install</button>`
        : html`<p class="hint">
            Look for “Install” or “Add to Home screen” in the browser’s menu.
          </p>`
    }
    <details>
      <summary>On an iPhone or iPad</summary>
      <div class="stack">${IPHONE}</div>
    </details>`;
}

export const installCard = (install: Install): TemplateResult =>
  html`<section class="card">
    <h2>Home screen</h2>
    ${steps(install)}
  </section>`;
