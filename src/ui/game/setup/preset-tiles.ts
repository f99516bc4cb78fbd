/** The standard games and the saved ones, each a button that sets the clock. */
import { html, type TemplateResult } from 'lit';
import {
  PRESETS,
  removePreset,
  savedPresets,
  savePreset,
  type Pace,
} from '../../../core/game/rules/presets.ts';
import type { Setup } from '../../../core/game/rules/setup.ts';
import { t } from '../../../text/message.ts';
import { openDialog } from '../../parts/dialog.ts';
import { CLOSE, icon } from '../../parts/icons.ts';
import type { Uses } from '../../services.ts';
import { describe } from '../describe.ts';
import { controlLabel } from '../names.ts';

const wordsFor = (pace: Pace, shorthand: string): readonly [name: string, hint: string] =>
  (
    ({
      bullet: [shorthand, t('chess|Bullet')],
      blitz: [shorthand, t('chess|Blitz')],
      rapid: [shorthand, t('chess|Rapid')],
      delay: [t('30 min'), t('5 s delay')],
      classical: [t('FIDE'), t('chess|Classical')],
      go: [t('board game|Go'), t('Byo-yomi')],
      scrabble: [t('Scrabble'), t('25 min')],
      group: [t('Board game'), t('Counts up')],
    }) as const
  )[pace];

export function presetTiles(
  { store, notices }: Uses<'store' | 'notices'>,
  choose: (setup: Setup) => void,
): TemplateResult {
  const tile = (name: string, hint: string, setup: Setup): TemplateResult =>
    html`<button class="preset" @click=${() => choose(setup)}>
      <bdi>${name}</bdi> <small>${hint}</small>
    </button>`;
  const remove = (id: string, name: string): void => {
    store.commit(removePreset(id));
    notices.say(t('Removed the preset “{name}”', { name }));
    document.querySelector('main')?.focus({ preventScroll: true });
  };
  return html`<div class="presets" role="group" aria-label=${t('Presets')}>
    ${PRESETS.map(({ pace, setup }) => tile(...wordsFor(pace, controlLabel(setup.rules)), setup))}
    ${savedPresets(store.state).map(
      ({ id, name, setup }) =>
        html`<div class="saved">
          ${tile(name, controlLabel(setup.rules), setup)}
          <button
            class="quiet round"
            aria-label=${t('Remove {name}', { name })}
            @click=${() => remove(id, name)}
          >
            ${icon(CLOSE)}
          </button>
        </div>`,
    )}
  </div>`;
}

export function openSavePreset({ store, notices }: Uses<'store' | 'notices'>, setup: Setup): void {
  openDialog({
    title: t('Save as a preset'),
    body: () =>
      html`<p class="soft">${describe(setup)}</p>
        <label class="field">
          <span>${t('Preset name')}</span
          ><input name="name" autocomplete="off" dir="auto" autofocus />
        </label>`,
    submit: {
      label: t('Save'),
      run: (field) => {
        store.commit(savePreset(store.state, { name: field('name'), setup }, store.newId()));
        notices.say(t('Saved the preset “{name}”', { name: field('name').trim() }));
      },
    },
  });
}
