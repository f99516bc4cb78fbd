/** Everything about a session that is not starting or pausing it, the frequent things first. */
import { html, nothing, type TemplateResult } from 'lit';
import { archiveSession, deleteSession, resetSession } from '../../../core/sessions/edits.ts';
import { saveSession, type SessionForm } from '../../../core/sessions/session-form.ts';
import {
  boardOrFirst,
  findSession,
  isRunning,
  type Interval,
} from '../../../core/sessions/state.ts';
import { t } from '../../../text/message.ts';
import { calendarOf } from '../../calendar.ts';
import { openDialog, type Dialog } from '../../parts/dialog.ts';
import { colorField } from '../../parts/fields.ts';
import { icon } from '../../parts/icons.ts';
import type { Uses } from '../../services.ts';
import { actOn, type Act, type Leave, type Make } from './act.ts';
import { elsewhereButtons, placeButtons } from './arranging.ts';
import { corrections } from './corrections.ts';
import './dialogs.css';
import { GoalFields } from './goal-fields.ts';
import { linkField } from './link-field.ts';
import { NoteField } from './note-field.ts';
import { stretchList } from './stretches.ts';

const FULL_SCREEN = 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5';
const STRETCHES_SHOWN = 3;

const newest = (stretches: readonly Interval[]): Interval[] =>
  [...new Map(stretches.map((one) => [one.id, one])).values()]
    .sort((a, b) => b.start - a.start)
    .slice(0, STRETCHES_SHOWN);

function removalButtons(dialog: Dialog, act: Act): TemplateResult {
  const button = (label: string, make: Make, style = ''): TemplateResult =>
    html`<button
      type="button"
      class=${style}
      @click=${(event: Event) => dialog.attempt(() => act(event, make))}
    >
      ${label}
    </button>`;
  return html`<div class="row fill">
    ${button(t('Reset'), (state, session, moment) => [
      resetSession(state, session, moment),
      t('Reset “{name}”. Its history is kept.', { name: session.name }),
    ])}
    ${button(t('verb|Archive'), (state, session, { at }) => [
      archiveSession(state, session, at),
      t('Archived “{name}”', { name: session.name }),
    ])}
    ${button(
      t('Delete'),
      (state, session, { at }) => [
        deleteSession(state, session, at),
        t('Deleted “{name}”', { name: session.name }),
      ],
      'danger',
    )}
  </div>`;
}

export function openSession(
  services: Uses<'store' | 'clock' | 'moment' | 'ticker' | 'notices'>,
  id: string,
): void {
  const { store, clock, notices } = services;
  const opened = findSession(store.state, id);
  if (!opened) return;
  const { name, color } = opened;
  const goals = new GoalFields(opened, calendarOf(store.state).firstDay);
  const running = store.state.running.get(opened.id);
  const note = running && isRunning(running, clock.now()) ? new NoteField(running) : undefined;

  /** From History. The board itself knows only a session's very latest. */
  let older: readonly Interval[] = [];

  const act = actOn(services, id);
  const actWithNote: Act = (event, make) =>
    act(event, async (state, session, moment) => {
      const [action, ...words] = await make(state, session, moment);
      return [note?.addTo(action, store.state, session, moment) ?? action, ...words];
    });

  const look = { name, color };
  const onInput = ({ target }: Event): void => {
    if (!(target instanceof HTMLInputElement)) return;
    if (target.name === 'name' || target.name === 'color') look[target.name] = target.value;
  };
  let saved: SessionForm = { ...look, ...goals.initial };
  const save = async (event: Event, by = actWithNote): Promise<void> => {
    const typed = { ...look, ...goals.form };
    await by(event, (state, session, { at }) => [
      saveSession(state, session, saved, typed, at),
      t('Changed “{name}”', { name: typed.name.trim() }),
      'quiet',
    ]);
    saved = typed;
  };
  const saveAndAct: Act = async (event, make) => {
    await save(event, act);
    await actWithNote(event, make);
  };
  const leave: Leave = (event, next) =>
    void dialog.attempt(async () => {
      await save(event);
      dialog.close();
      next?.(findSession(store.state, id) ?? opened, store.state);
    });

  const body = (dialog: Dialog): TemplateResult => {
    const { state } = store;
    const session = findSession(state, id) ?? opened;
    const stretches = newest([...older, ...session.counted]);
    const latest = state.running.get(session.id) ?? stretches[0];
    return html`${corrections(services, dialog, saveAndAct, leave, latest)}
      ${note?.render() ?? nothing} ${stretchList(services, leave, stretches)}
      ${goals.target(dialog)} ${goals.focus(dialog)}
      <label class="field">
        <span>${t('Name')}</span>
        <input name="name" value=${name} autocomplete="off" dir="auto" @input=${onInput} />
      </label>
      <details class="more-about">
        <summary>${t('Colour, order and more')}</summary>
        <div class="stack" @input=${onInput}>
          ${colorField(color)} ${goals.reminder(dialog)} ${placeButtons(act, state, session)}
          ${elsewhereButtons(leave, act, state)}
          ${linkField(leave, notices, session.name, boardOrFirst(state, session.board).name)}
        </div>
      </details>`;
  };

  const dialog = openDialog({
    title: name,
    tools: () =>
      html`<a
        class="button quiet round"
        href="#/large?session=${encodeURIComponent(id)}"
        aria-label=${t('Full screen')}
        title=${t('Full screen')}
        @click=${leave}
      >
        ${icon(FULL_SCREEN)}
      </a>`,
    body,
    submit: { label: t('Save'), run: (_, event) => save(event) },
    footer: (self) => removalButtons(self, actWithNote),
    closed: store.watch(() => void refresh()),
  });

  async function refresh(): Promise<void> {
    dialog.update();
    const session = findSession(store.state, id)?.id ?? id;
    const read = store.history().then((all) => all.latest(session, STRETCHES_SHOWN, clock.now()));
    older = await read.catch(() => []);
    dialog.update();
  }
  void refresh();
}
