/** The links that act: `#/start`, `#/toggle` and `#/pause`, and the one that shows a board. */
import { HOUR, SECOND } from '../../core/duration.ts';
import { MAX_NOTE_LENGTH } from '../../core/history/problems.ts';
import type { Link } from '../../core/link.ts';
import { Problem } from '../../core/problem.ts';
import { pause, runsAt, type Moment } from '../../core/sessions/actions.ts';
import { findNamed, nameKey } from '../../core/sessions/names.ts';
import { startByLink } from '../../core/sessions/late-start.ts';
import { runs, sessionBoards, sessionsOf, type Board } from '../../core/sessions/state.ts';
import { explainWith } from '../../text/explain.ts';
import { spellDuration } from '../../text/format.ts';
import { plural, t } from '../../text/message.ts';
import { boardName } from '../board-name.ts';
import type { Uses } from '../services.ts';
import { intervalsSince } from '../sessions/recent.ts';

export type CommandServices = Uses<'store' | 'ready' | 'moment' | 'notices' | 'board'>;

const LONGEST_AGO = 31 * 24 * HOUR;

class CommandProblem extends Problem<
  | { readonly kind: 'in-frame' | 'no-name' | 'empty-board' | 'long-note' }
  | { readonly kind: 'unknown-board' | 'bad-ago'; readonly given: string }
> {}

explainWith(CommandProblem, {
  'in-frame': () => t('This link does nothing inside a frame.'),
  'no-name': () => t('This link has no name. It should look like #/start?name=Reading.'),
  'empty-board': () => t('This link’s “board” is empty. Give a name, or leave it out.'),
  'unknown-board': ({ given }) =>
    t('This link’s “board” is not here: none is named “{given}”.', { given }),
  'bad-ago': ({ given }) =>
    t('This link’s “ago” is “{given}”. It has to be a number of seconds from 0 to {most}.', {
      given,
      most: LONGEST_AGO / SECOND,
    }),
  'long-note': () =>
    t('This link’s “note” is too long: the most is {most} characters.', { most: MAX_NOTE_LENGTH }),
});

function agoOf({ params }: Link): number {
  const given = params.get('ago')?.trim() ?? '0';
  const ago = /^\d+(\.\d+)?$/.test(given) ? Math.round(Number(given) * SECOND) : Infinity;
  if (ago > LONGEST_AGO) throw new CommandProblem({ kind: 'bad-ago', given: given.slice(0, 40) });
  return ago;
}

/** The board that the link names, else the current one. One that is not here yet is only a name. */
function boardOf({ store, board }: Uses<'store' | 'board'>, { params }: Link): Board | string {
  const name = params.get('board');
  if (name?.trim() === '') throw new CommandProblem({ kind: 'empty-board' });
  const boards = sessionBoards(store.state);
  return name === undefined
    ? board.get()
    : (findNamed(boards, name) ??
        boards.find((one) => nameKey(boardName(one)) === nameKey(name)) ??
        name);
}

/** Shows the board, which has to be here. */
function show(services: Uses<'board'>, board: Board | string): Board {
  if (typeof board === 'string') {
    throw new CommandProblem({ kind: 'unknown-board', given: board.slice(0, 40) });
  }
  services.board.choose(board.id);
  return board;
}

async function startOrToggle(
  services: Uses<'store' | 'board'>,
  link: Link,
  moment: Moment,
): Promise<string> {
  const { store } = services;
  const [typed = '', note = ''] = [
    link.params.get('name')?.trim(),
    link.params.get('note')?.trim(),
  ];
  if (typed === '') throw new CommandProblem({ kind: 'no-name' });
  if (note.length > MAX_NOTE_LENGTH) throw new CommandProblem({ kind: 'long-note' });
  const ago = agoOf(link);
  const recent = await intervalsSince(store, moment.at - ago, moment.at);
  const board = boardOf(services, link);
  const session =
    typeof board === 'string' ? undefined : findNamed(sessionsOf(store.state, board), typed);
  const name = session?.name ?? typed;
  if (session && runsAt(store.state, session.id, moment.at)) {
    show(services, board);
    if (link.path === 'start') return t('“{name}” is already running', { name });
    store.commit(pause(store.state, [session.id], moment.at));
    return t('Paused “{name}”', { name });
  }
  store.commit(startByLink(store.state, { board, name, ago, note }, recent, moment));
  show(services, boardOf(services, link));
  return ago > 0
    ? t('Started “{name}” {time} ago', { name, time: spellDuration(ago) })
    : t('Started “{name}”', { name });
}

function pauseAll(services: Uses<'store' | 'board'>, link: Link, { at }: Moment): string {
  const { store } = services;
  const board = show(services, boardOf(services, link));
  const [first, ...others] = runs(store.state, at).filter((run) => run.board.id === board.id);
  if (!first) return t('Nothing to pause: no session is running');
  store.commit(pause(store.state, board.sessions, at));
  return others.length > 0
    ? plural(others.length + 1, 'Paused {count} session', 'Paused {count} sessions')
    : t('Paused “{name}”', { name: first.session.name });
}

/** Carries a command out, as of when it was `opened`, and says what it did. Never rejects. */
export async function obey(services: CommandServices, link: Link, opened: Moment): Promise<void> {
  const { store, notices } = services;
  try {
    if (window.top !== window) throw new CommandProblem({ kind: 'in-frame' });
    let moment = opened;
    // A browser may load an address ahead of time that is then never visited.
    if ('prerendering' in document && document.prerendering) {
      await new Promise((shown) => document.addEventListener('prerenderingchange', shown));
      moment = services.moment();
    }
    await (store.opened ? store.refresh() : services.ready);
    if (link.path === 'sessions') show(services, boardOf(services, link));
    else if (link.path === 'pause') notices.say(pauseAll(services, link, moment));
    else notices.say(await startOrToggle(services, link, moment));
  } catch (error) {
    notices.fail(error);
  }
}
