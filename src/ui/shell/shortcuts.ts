/** The list of keys that `?` shows. */
import './shortcuts.css';
import { html } from 'lit';
import { t } from '../../text/message.ts';
import { openDialog } from '../parts/dialog.ts';

const command = (): string => (/Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : t('key|Ctrl'));

const keys = (): (readonly [key: string, does: string])[] => [
  ['1 – 9', t('Start or pause that session')],
  [t('key|Space'), t('Pause what runs, or resume it. In a game, end the turn')],
  ['N', t('Add a session')],
  ['A, L, ←, →', t('In a game, press that side')],
  ['P', t('Pause or resume a game')],
  [`${command()} Z`, t('Undo')],
  [`${command()} ${t('key|Shift')} Z`, t('Redo')],
  ['?', t('Show this list')],
];

export function showShortcuts(): void {
  openDialog({
    title: t('Keyboard shortcuts'),
    body: () =>
      html`<dl class="shortcuts">
        ${keys().map(
          ([key, does]) =>
            html`<dt><kbd>${key}</kbd></dt>
              <dd>${does}</dd>`,
        )}
      </dl>`,
  });
}
