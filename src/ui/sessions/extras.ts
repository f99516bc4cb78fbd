/** What only some boards draw: goals, the compact view, and a list of many sessions. */
import './compact.css';
import { html, nothing, type TemplateResult } from 'lit';
import { searchKey } from '../../core/history/search.ts';
import type { Session } from '../../core/sessions/state.ts';
import { t } from '../../text/message.ts';
import '../parts/long-list.ts';

export { goalLines } from './goals.ts';

export function named(sessions: Session[], sought: string): Session[] {
  const key = searchKey(sought);
  return key ? sessions.filter(({ name }) => searchKey(name).includes(key)) : sessions;
}

export function manySessions(
  found: readonly Session[],
  draw: (session: Session) => unknown,
  { style, sought, seek }: { style: string; sought: string; seek: (text: string) => void },
): TemplateResult {
  return html`<input
      class="find"
      type="search"
      aria-label=${t('Find')}
      placeholder=${t('Find')}
      .value=${sought}
      @input=${({ target }: Event) => target instanceof HTMLInputElement && seek(target.value)}
    />
    ${found.length === 0 ? html`<p class="empty">${t('No session has that in its name.')}</p>` : nothing}
    <sw-long-list
      class=${style}
      role="list"
      aria-label=${t('Sessions')}
      .items=${found}
      .keyOf=${({ id }: Session) => id}
      .draw=${draw}
    ></sw-long-list>`;
}
