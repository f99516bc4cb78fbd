/** Names of boards and sessions: when two are the same, and which are allowed. */
import { Problem } from '../problem.ts';

export const MAX_NAME_LENGTH = 200;

export type Nameable = 'session' | 'board' | 'player' | 'preset';

export class NameProblem extends Problem<
  | { readonly kind: 'no-name'; readonly of: Nameable }
  | { readonly kind: 'name-too-long'; readonly length: number }
  | { readonly kind: 'name-taken'; readonly of: Nameable; readonly name: string }
> {}

interface Named {
  readonly name: string;
}

/** Equal for names that differ only in letter case, outer spaces or Unicode normal form. */
export const nameKey = (name: string): string =>
  // Through upper case, so that ß matches SS and ς matches σ.
  name.trim().normalize().toLowerCase().toUpperCase().normalize();

export function findNamed<T extends Named>(items: readonly T[], name: string): T | undefined {
  const key = nameKey(name);
  return items.find((item) => nameKey(item.name) === key);
}

/** The name as it is stored. Throws if it is empty, too long, or taken by one of the others. */
export function checkName(typed: string, of: Nameable, others: readonly Named[] = []): string {
  const name = typed.trim().normalize();
  const { length } = [...name];
  if (/^[\s\p{Cc}\p{Cf}]*$/u.test(name)) throw new NameProblem({ kind: 'no-name', of });
  if (length > MAX_NAME_LENGTH) throw new NameProblem({ kind: 'name-too-long', length });
  const taken = findNamed(others, name);
  if (taken) throw new NameProblem({ kind: 'name-taken', of, name: taken.name });
  return name;
}

/** Text from elsewhere, such as a page's title, cut to fit a name. */
export function shortenName(text: string): string {
  const characters = [...text.trim().normalize()];
  if (characters.length <= MAX_NAME_LENGTH) return characters.join('');
  return `${characters.slice(0, MAX_NAME_LENGTH - 1).join('')}…`;
}

/** “Session 4”: the first such name that is free, counting on from how many there are. */
export function freeName(stem: string, others: readonly Named[]): string {
  let number = others.length + 1;
  while (findNamed(others, `${stem} ${number}`)) number += 1;
  return `${stem} ${number}`;
}

/** The name that was typed for a new session, or a free one if none was. */
export const nameOrFree = (typed: string, others: readonly Named[]): string =>
  typed.trim() || freeName('Session', others);
