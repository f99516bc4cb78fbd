/** Why something cannot be done, as a tag with its values. The screens choose the words. */
export interface Reason {
  readonly kind: string;
}

/**
 * An error with a typed reason. Each part of the app has a subclass for its own union of reasons,
 * so that their words load with the screen that needs them: see `text/explain.ts`.
 */
export class Problem<Why extends Reason> extends Error {
  constructor(
    readonly reason: Why,
    options?: ErrorOptions,
  ) {
    super(reason.kind, options);
  }
}
