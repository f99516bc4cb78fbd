// Checking what a page shows against a rebuild from the log on disk.
import { fold } from '../../src/core/log/fold.ts';
import { expect } from '../e2e/fixtures.js';
import { dumpDatabase, recordsOf } from '../support/database.js';

/** What shows: each board's sessions with their totals and what runs, and the last steps. */
const OUTLINE = ({ boards, sessions, running, done }) =>
  JSON.stringify([
    [...boards.values()].flatMap(({ name, deleted, sessions: ids }) =>
      deleted ? [] : [name, ids.filter((id) => !sessions.get(id).deleted)],
    ),
    [...sessions.values()].flatMap(({ id, name, deleted, finished }) => (deleted ? [] : [[id, name, finished, running.get(id)?.id]])).sort(),
    done,
  ]);

export const rebuild = async (page) => fold(recordsOf(await dumpDatabase(page)));

/** Waits until the page's state is that of the stored log, and returns the latter. */
export async function expectRebuilt(page) {
  let state;
  await expect(async () => {
    state = await rebuild(page);
    const shown = await page.evaluate(
      `(${OUTLINE})(document.querySelector('sw-shell').store.state)`,
    );
    expect(JSON.parse(shown)).toEqual(JSON.parse(OUTLINE(state)));
  }).toPass({ timeout: 30_000 });
  return state;
}

export const intervalsOf = (state, name) =>
  [...state.intervals.values()].filter(({ session }) => state.sessions.get(session).name === name);
