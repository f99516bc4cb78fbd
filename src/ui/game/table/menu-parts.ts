/** What the table's menu has in common with a guest's, and with the host's dialog. */
import { html, nothing } from 'lit';
import { serverAddress } from '../../../platform/server-address.ts';
import type { Settings } from '../../../platform/settings.ts';
import { t } from '../../../text/message.ts';
import type { Dialog } from '../../parts/dialog.ts';
import { toggleField } from '../../parts/fields.ts';

export const needsServer = (): string =>
  t('Sharing a game needs a server, and this copy of Stopwatch has none.');

/** False also where that cannot be told, as when offline. */
export const lacksServer = (): Promise<boolean> =>
  fetch(`${serverAddress()}server.json`, { redirect: 'manual' })
    .then(async (answer) => answer.status === 404 || /"sync":\s*false/.test(await answer.text()))
    .catch(() => false);

/** Makes buttons that close the dialog and then act. */
export const menuItem =
  (dialog: Dialog) =>
  (label: string, run: (event: Event) => unknown, style = ''): unknown => {
    const choose = (event: Event): void => {
      dialog.close();
      run(event);
    };
    return html`<button type="button" class=${style} @click=${choose}>${label}</button>`;
  };

export function preferences(settings: Settings, group: boolean): unknown {
  const toggle = (name: 'sound' | 'countdown' | 'facing', label: string, hint: string): unknown =>
    toggleField(label, hint, settings.get(name), (on) => settings.set(name, on));
  return html`${toggle('sound', t('Sound'), t('Clicks, warnings and vibration.'))}
  ${toggle('countdown', t('Count the last ten seconds'), t('A beep for each.'))}
  ${group ? toggle('facing', t('Face the edges'), t('For a phone in the middle of the table.')) : nothing}`;
}
