/** From a typed reason to a sentence. */
import type { Problem, Reason } from '../core/problem.ts';
import { t } from './message.ts';

/** A sentence for every kind of reason in a union. */
export type Words<Why extends Reason> = {
  readonly [Kind in Why['kind']]: (reason: Why & { readonly kind: Kind }) => string;
};

export function sentenceFor<Why extends Reason>(words: Words<Why>, reason: Why): string {
  const kind: Why['kind'] = reason.kind;
  return words[kind](reason);
}

const explainers: ((error: unknown) => string | undefined)[] = [];

/** Teaches `explain` a class of problems. A screen does so as it loads. */
export function explainWith<Why extends Reason>(
  type: abstract new (...values: never[]) => Problem<Why>,
  words: Words<Why>,
): void {
  explainers.push((error) =>
    error instanceof type ? sentenceFor(words, error.reason) : undefined,
  );
}

/** What to tell a person about anything that was thrown. */
export function explain(error: unknown): string {
  for (const explainer of explainers) {
    const sentence = explainer(error);
    if (sentence !== undefined) return sentence;
  }
  return error instanceof Error ? error.message || error.name : t('An unknown error occurred.');
}
