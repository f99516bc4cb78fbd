/** The addresses within the Game screen. */
import { BadInput } from '../../core/bad-input.ts';
import { linkTo, parseSetup, type Setup } from '../../core/game/rules/setup.ts';
import type { Link } from '../../core/link.ts';
import type { Notices } from '../notices.ts';

export type Route =
  | { readonly view: 'home' }
  | { readonly view: 'ready'; readonly setup: Setup }
  | { readonly view: 'setup'; readonly setup?: Setup }
  | { readonly view: 'past'; readonly id: string };

/** The game in progress, else the set-up. */
export const HOME = '#/game';
export const NEW_GAME = '#/game?new';

export const editorLink = (setup: Setup): string => `${linkTo(setup)}&new`;
export const reviewLink = (id: string): string => `${HOME}?past=${encodeURIComponent(id)}`;

const SETUP_PARTS = ['tc', 'players', 'colors', 'bonus', 'stage', 'cap'];

/** Throws a `BadInput` for a set-up that cannot be played. */
export function routeOf({ params }: Link): Route {
  const stray = [...params.keys()].find((name) => ![...SETUP_PARTS, 'new', 'past'].includes(name));
  if (stray !== undefined) {
    throw new BadInput(`This link’s “${stray}” is not one of ${SETUP_PARTS.join(', ')}.`);
  }
  const id = params.get('past');
  if (id !== undefined) return { view: 'past', id };
  const setup = SETUP_PARTS.some((part) => params.has(part)) ? parseSetup(params) : undefined;
  if (params.has('new')) return { view: 'setup', setup };
  return setup ? { view: 'ready', setup } : { view: 'home' };
}

export function go(link: string): void {
  location.hash = link;
}

export async function copyLink(setup: Setup, notices: Notices): Promise<void> {
  const { href } = new URL(linkTo(setup), location.href);
  try {
    await navigator.clipboard.writeText(href);
    notices.say('Copied the link to this set-up');
  } catch {
    notices.fail(`The browser did not allow copying. The link is ${href}`);
  }
}
