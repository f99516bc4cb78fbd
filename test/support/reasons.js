import { explain } from '../../src/text/explain.ts';

/** What a person is told when the work fails. Import the screen's `reasons.ts` first. */
export function refusalOf(work) {
  try {
    work();
  } catch (error) {
    return explain(error);
  }
  throw new Error('It was not refused.');
}

/** The same for work that is a promise. */
export const rejectionOf = (work) =>
  work.then(() => Promise.reject(new Error('It was not refused.')), explain);
