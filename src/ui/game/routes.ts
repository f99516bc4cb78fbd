/** The addresses within the Game screen. */
import { GameProblem } from '../../core/game/rules/problem.ts';
import { linkTo, parseSetup, type Setup } from '../../core/game/rules/setup.ts';
import type { Link } from '../../core/link.ts';

export type Route =
  | { readonly view: 'home' }
  | { readonly view: 'ready'; readonly setup: Setup }
  | { readonly view: 'setup'; readonly setup?: Setup }
  | { readonly view: 'past'; readonly id: string; readonly justEnded: boolean };

/** The game in progress, else the set-up. */
export const HOME = '#/game';
export const NEW_GAME = '#/game?new';

export const editorLink = (setup: Setup): string => `${linkTo(setup)}&new`;
export const reviewLink = (id: string): string => `${HOME}?past=${encodeURIComponent(id)}`;
/** The review, with an Undo for the ending. */
export const endedLink = (id: string): string => `${reviewLink(id)}&ended`;

const SETUP_PARTS = [
  'tc',
  'players',
  'colors',
  'first',
  'bonus',
  'stage',
  'cap',
  'flag',
  'rounds',
  'order',
];
const VIEW_PARTS = ['new', 'past', 'ended'];

/** Throws a problem for a set-up that cannot be played. */
export function routeOf({ params }: Link): Route {
  const name = [...params.keys()].find((part) => ![...SETUP_PARTS, ...VIEW_PARTS].includes(part));
  if (name !== undefined) {
    throw new GameProblem({ kind: 'unknown-parameter', name, known: SETUP_PARTS });
  }
  const id = params.get('past');
  if (id !== undefined) return { view: 'past', id, justEnded: params.has('ended') };
  const setup = SETUP_PARTS.some((part) => params.has(part)) ? parseSetup(params) : undefined;
  if (params.has('new')) return { view: 'setup', setup };
  return setup ? { view: 'ready', setup } : { view: 'home' };
}

export function go(link: string): void {
  location.hash = link;
}
