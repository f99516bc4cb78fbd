// The least that an app on this stack can be: Lit, one read of IndexedDB, and a service worker.
import { get } from 'idb-keyval';
import { html, LitElement } from 'lit';
import { Workbox } from 'workbox-window';

const name = await get('name');

class Baseline extends LitElement {
  createRenderRoot() {
    return this;
  }

  render() {
    return html`<input aria-label="Session name" .value=${name ?? ''} />`;
  }
}

customElements.define('sw-baseline', Baseline);
document.body.append(new Baseline());
new Workbox('./sw.js').register().catch(() => {});
