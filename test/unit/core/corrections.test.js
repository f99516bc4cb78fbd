import { describe, expect, test } from 'vitest';
import { asShown } from '../../../src/core/history/calendar.ts';
import { searchKey } from '../../../src/core/history/search.ts';
import { resetBoard } from '../../../src/core/sessions/edits.ts';
import { startAt, startByLink } from '../../../src/core/sessions/late-start.ts';
import { Device, HOUR, MINUTE, NOON } from '../../support/device.js';

describe('search', () => {
  const finds = (typed, text) => searchKey(text).includes(searchKey(typed));

  test.each([
    ['cafe', 'Le Café'],
    ['CAFÉ', 'cafe\u0301'],
    ['izmir', 'İzmir'],
    ['isik', 'Işık'],
    ['strasse', 'Straße'],
    ['lodz', 'Łódź'],
    ['οδος', 'Οδός'],
    ['كتب', 'كَتَبَ'],
  ])('%s finds %s', (typed, text) => expect(finds(typed, text)).toBe(true));

  test.each([
    ['か', 'が'],
    ['하', '한'],
  ])('%s is another letter than %s', (typed, text) => expect(finds(typed, text)).toBe(false));
});

describe('hidden milliseconds', () => {
  const was = { start: NOON + 400, end: NOON + HOUR + 900 };

  test('go from both times when one is typed', () => {
    const end = NOON + 90 * MINUTE;
    expect(asShown({ ...was, end }, was)).toEqual({ start: NOON, end });
    expect(asShown({ ...was, start: NOON - HOUR }, was).end).toBe(NOON + HOUR);
  });

  test('stay when neither is', () => expect(asShown({ ...was }, was)).toEqual(was));
});

describe('a late start', () => {
  const minutes = (d) => d.sessions.map(({ name }) => d.total(name) / MINUTE);
  const byLink = (d, link) =>
    d.commit(
      startByLink(
        d.state,
        { board: d.board, ago: 0, note: '', ...link },
        d.state.intervals.values(),
        d.moment,
      ),
    );

  test('takes its time from every session that ran since, in one step', () => {
    const d = new Device()
      .start('A')
      .wait(HOUR)
      .start('B')
      .wait(5 * MINUTE);
    expect(minutes(byLink(d, { name: 'C', ago: 15 * MINUTE }))).toEqual([50, 0, 15]);
    expect([minutes(d.undo()), d.running()]).toEqual([[60, 5], ['B']]);
  });

  test('counts once what its own session had timed', () => {
    const d = new Device()
      .start('A')
      .wait(HOUR)
      .pause()
      .wait(5 * MINUTE);
    const { state } = d;
    d.commit(
      startAt(state, d.session('A'), d.now - 15 * MINUTE, state.intervals.values(), d.moment),
    );
    expect(minutes(d)).toEqual([65]);
  });

  test('on a new board leaves the others running, and is undone with the board', () => {
    const d = new Device().start('A').wait(HOUR);
    byLink(d, { board: 'Work', name: 'C', ago: MINUTE, note: 'Rent' });
    expect([...d.state.running.values()].map(({ note }) => note)).toEqual(['', 'Rent']);
    expect([...d.undo().state.boards.values()].filter(({ deleted }) => !deleted)).toHaveLength(1);
  });
});

test('a board is reset in one step, and what runs goes on', () => {
  const d = new Device().start('A').wait(HOUR).start('B').wait(HOUR);
  d.commit(resetBoard(d.state, d.board, d.moment)).wait(MINUTE);
  expect([d.total('A'), d.total('B')]).toEqual([0, MINUTE]);
  expect([d.undo().total('A'), d.total('B')]).toEqual([HOUR, 61 * MINUTE]);
});
