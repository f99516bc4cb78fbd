/** The two bookmarklets. Each is complete in itself, so no page's policy can block a part of it. */
import { html, type TemplateResult } from 'lit';
import { MAX_NAME_LENGTH as MAX } from '../../core/sessions/names.ts';
import { isIphone } from '../../platform/install.ts';
import { t } from '../../text/message.ts';
import type { Notices } from '../notices.ts';
import { copyText } from '../parts/copy.ts';

/** The page's title or host, cut to fit a name, with any half of a surrogate pair replaced. */
const PAGE_NAME = [
  `let t=[...(String(document.title).trim()||location.host||'Page').normalize()]`,
  `if(t.length>${MAX})t=[...t.slice(0,${MAX - 1}),'\\u2026']`,
  `t=encodeURIComponent(t.join('').replace(/\\p{Cs}/gu,'\\ufffd'))`,
].join(';');

export function bookmarklets(home: string): { name: string; hint: string; href: string }[] {
  const open = (address: string): string =>
    `window.open(${address},'stopwatch','noopener,popup,width=400,height=640')`;
  // Browsers undo percent-encoding before they run the code.
  const link = (code: string): string =>
    `javascript:(()=>{${code}})()`.replace(/[% #]/g, encodeURIComponent);
  return [
    {
      name: 'Stopwatch',
      hint: t('Opens the app in a small window.'),
      href: link(open(JSON.stringify(home))),
    },
    {
      name: t('Time this page'),
      hint: t('Also starts a session named after the page.'),
      href: link(`${PAGE_NAME};${open(`${JSON.stringify(`${home}#/start?name=`)}+t`)}`),
    },
  ];
}

export function bookmarkletCard(notices: Notices): TemplateResult {
  const copy = (name: string, href: string): Promise<void> =>
    copyText(notices, href, t('Copied “{name}”', { name }));
  const explain = (event: Event): void => {
    event.preventDefault();
    notices.say(t('Drag it to the bookmarks bar, or copy it into a bookmark.'));
  };
  return html`<section class="card">
    <h2>${t('Bookmarklets')}</h2>
    <p>${t('Drag one to your bookmarks bar, or copy it into a bookmark’s address.')}</p>
    ${bookmarklets(new URL('.', location.href).href).map(
      ({ name, hint, href }) =>
        html`<div class="bookmarklet">
          <a class="button" href=${href} @click=${explain}>${name}</a>
          <button
            class="quiet"
            aria-label=${t('Copy {name}', { name })}
            @click=${() => copy(name, href)}
          >
            ${t('Copy')}
          </button>
          <small>${hint}</small>
        </div>`,
    )}
    <details ?open=${isIphone()}>
      <summary>${t('Add one on an iPhone')}</summary>
      <ol>
        <li>${t('Tap Copy beside the one you want.')}</li>
        <li>${t('In Safari, tap Share, then Add Bookmark, and save.')}</li>
        <li>${t('Open Bookmarks, tap Edit, and choose the new bookmark.')}</li>
        <li>${t('Paste over its address.')}</li>
      </ol>
    </details>
  </section>`;
}
