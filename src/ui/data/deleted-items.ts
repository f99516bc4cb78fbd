/** The list of what was deleted, from which it can be brought back. */
import { html, nothing, type TemplateResult } from 'lit';
import { formatDuration } from '../../core/duration.ts';
import type { Action } from '../../core/sessions/actions.ts';
import {
  bringBack,
  bringBackInterval,
  deletedItems,
  type DeletedItem,
} from '../../core/sessions/deleted.ts';
import { lengthOf, type Interval, type State } from '../../core/sessions/state.ts';
import { dateFormat } from '../../platform/locale.ts';
import { t } from '../../text/message.ts';
import { boardName } from '../board-name.ts';
import { openDialog, type Dialog } from '../parts/dialog.ts';
import type { Uses } from '../services.ts';

const PAGE = 50;

interface Row {
  /** The counter of its deletion. */
  readonly n: number;
  readonly name: string;
  readonly detail: () => string;
  readonly label: () => string;
  readonly action: () => Action;
}

function rowOfItem(state: State, item: DeletedItem): Row {
  const { id, kind, name, partly, n } = item;
  const board = boardName({ name: item.board ?? '' });
  const detail = (): string =>
    kind !== 'session'
      ? { board: t('Board'), game: t('Game') }[kind]
      : partly
        ? t('Its earlier time, on {board}', { board })
        : t('Session on {board}', { board });
  return {
    n,
    name,
    detail,
    label: () => t('Bring back {name}', { name }),
    action: () => bringBack(state, id),
  };
}

function rowOfInterval(state: State, interval: Interval): Row[] {
  const session = state.sessions.get(interval.session);
  if (!session || session.deleted || state.boards.get(session.board)?.game) return [];
  const { name } = session;
  const time = (): string =>
    dateFormat({ dateStyle: 'medium', timeStyle: 'short' }).format(interval.start);
  return [
    {
      n: interval.n,
      name,
      detail: () =>
        t('{length} from {time}', { length: formatDuration(lengthOf(interval, 0)), time: time() }),
      label: () => t('Bring back the interval from {time} of {name}', { name, time: time() }),
      action: () => bringBackInterval(interval),
    },
  ];
}

export async function openDeletedItems({
  store,
  notices,
}: Uses<'store' | 'notices'>): Promise<void> {
  await store.refresh();
  const history = await store.history();
  const { intervals, timed } = await history.deleted();
  const { state } = history;
  const rows = [
    ...deletedItems(state, timed).map((item) => rowOfItem(state, item)),
    ...intervals.flatMap((interval) => rowOfInterval(state, interval)),
  ].sort((a, b) => b.n - a.n);
  let limit = PAGE;

  const draw = (dialog: Dialog, { name, detail, label, action }: Row): TemplateResult => {
    const run = async (): Promise<void> => {
      store.commit(action());
      await store.refresh();
      notices.say(t('Brought back “{name}”', { name }));
    };
    return html`<li>
      <span class="data-name"><bdi>${name}</bdi><small>${detail()}</small></span>
      <button type="button" aria-label=${label()} @click=${() => dialog.attempt(run)}>
        ${t('Bring back')}
      </button>
    </li>`;
  };
  const body = (dialog: Dialog): unknown => {
    if (rows.length === 0) return html`<p class="empty">${t('Nothing has been deleted.')}</p>`;
    const more = (): void => {
      limit += PAGE;
      dialog.update();
    };
    return html`<ul class="data-deleted">
        ${rows.slice(0, limit).map((row) => draw(dialog, row))}
      </ul>
      ${rows.length > limit ? html`<button type="button" @click=${more}>${t('Show earlier')}</button>` : nothing}`;
  };
  openDialog({ title: t('Deleted items'), body });
}
