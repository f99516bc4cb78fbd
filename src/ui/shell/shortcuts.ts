/** The list of keys that `?` shows. */
import './shortcuts.css';
import { html } from 'lit';
import { openDialog } from '../parts/dialog.ts';

const COMMAND = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

const KEYS = [
  ['1 – 9', 'Start or pause that session'],
  ['Space', 'Pause what runs, or resume it. In a game, end the turn'],
  ['N', 'Add a session'],
  ['A, L or ←, →', 'In a game, press that side'],
  ['P', 'Pause or resume a game'],
  [`${COMMAND} Z`, 'Undo'],
  [`${COMMAND} Shift Z`, 'Redo'],
  ['?', 'Show this list'],
];

export function showShortcuts(): void {
  openDialog({
    title: 'Keyboard shortcuts',
    body: () =>
      html`<dl class="shortcuts">
        ${KEYS.map(
          ([key, does]) =>
            html`<dt><kbd>${key}</kbd></dt>
              <dd>${does}</dd>`,
        )}
      </dl>`,
  });
}
