/** Reading the part of an address after `#`. */
import { BadInput } from './bad-input.ts';

export interface Link {
  /** `start` in `#/start?name=Reading`. */
  readonly path: string;
  readonly params: ReadonlyMap<string, string>;
}

/** Throws on a broken `%` escape or a repeated parameter. A `+` is a space, as in a form. */
export function parseLink(hash: string): Link {
  const [, path = '', query = ''] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  const params = new Map<string, string>();
  for (const pair of query.split('&').filter(Boolean)) {
    const [name = '', ...rest] = pair.split('=');
    if (params.has(name)) throw new BadInput(`This link gives “${name}” twice.`);
    try {
      params.set(name, decodeURIComponent(rest.join('=').replaceAll('+', ' ')));
    } catch {
      throw new BadInput(`This link’s “${name}” has a broken % code. Write a percent sign as %25.`);
    }
  }
  return { path: path.replace(/\/$/, '').toLowerCase(), params };
}
