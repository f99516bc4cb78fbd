/** Reading the part of an address after `#`. */
import { Problem } from './problem.ts';

export interface Link {
  /** `start` in `#/start?name=Reading`. */
  readonly path: string;
  readonly params: ReadonlyMap<string, string>;
}

export class LinkProblem extends Problem<
  | { readonly kind: 'repeated-parameter'; readonly name: string }
  | { readonly kind: 'broken-escape'; readonly name: string }
  | { readonly kind: 'unknown-screen'; readonly path: string }
> {}

/** Throws on a broken `%` escape or a repeated parameter. A `+` is a space, as in a form. */
export function parseLink(hash: string): Link {
  const [, path = '', query = ''] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  const params = new Map<string, string>();
  for (const pair of query.split('&').filter(Boolean)) {
    const [name = '', ...rest] = pair.split('=');
    if (params.has(name)) throw new LinkProblem({ kind: 'repeated-parameter', name });
    try {
      params.set(name, decodeURIComponent(rest.join('=').replaceAll('+', ' ')));
    } catch {
      throw new LinkProblem({ kind: 'broken-escape', name });
    }
  }
  return { path: path.replace(/\/$/, '').toLowerCase(), params };
}
