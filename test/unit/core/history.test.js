import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { IntervalProblem } from '../../../src/core/history/problems.ts';
import { asTyped, dayNamed, readTime } from '../../../src/core/history/calendar.ts';
import * as corrections from '../../../src/core/history/corrections.ts';
import { partsOf, seriesOf, tally } from '../../../src/core/history/totals.ts';
import { spanAround } from '../../../src/core/sessions/periods.ts';
import { firstDayOfWeek } from '../../../src/platform/locale.ts';
import { Device, HOUR, MINUTE } from '../../support/device.js';
import '../../../src/ui/history/reasons.ts';
import { refusalOf } from '../../support/reasons.js';

beforeEach(() => vi.stubEnv('TZ', 'Europe/Helsinki'));
afterEach(() => vi.unstubAllEnvs().unstubAllGlobals());

const PLAIN = { dayStart: 0, firstDay: 1 };
const at = (text) => Date.parse(text);
const all = (d) => [...d.state.intervals.values()];

function withIntervals(...rows) {
  const d = new Device().add('A', 'B');
  for (const [start, end, name = 'A', note = ''] of rows) {
    const entry = { session: d.session(name), start: at(start), end: at(end), note };
    d.commit(corrections.addInterval(entry, d.moment));
  }
  return d;
}

function report(d, from, to = from) {
  const { parts } = partsOf(
    { from: dayNamed(from, PLAIN).from, to: dayNamed(to, PLAIN).to },
    PLAIN,
  );
  return seriesOf(d.state, tally(all(d), parts, d.now));
}

describe('reports', () => {
  test('23:30 to 00:30 gives 0:30 to each day, also while it is running', () => {
    const d = new Device();
    d.now = at('2026-03-02T23:30');
    d.start('A').wait(HOUR);
    expect(report(d, '2026-03-02', '2026-03-03')[0].values).toEqual([30 * MINUTE, 30 * MINUTE]);
    d.pause().wait(HOUR);
    expect(report(d, '2026-03-02', '2026-03-03')[0].values).toEqual([30 * MINUTE, 30 * MINUTE]);
  });

  test('the night the clocks go back has 25 hours', () => {
    const d = withIntervals(['2022-10-30T03:05+03:00', '2022-10-30T06:00+02:00']);
    const [{ values, total }] = report(d, '2022-10-30');
    expect([values.length, total]).toEqual([25, 3 * HOUR + 55 * MINUTE]);
  });

  test('nothing is rounded before it is summed', () => {
    const d = withIntervals(
      ['2026-01-05T08:00', '2026-01-05T09:00:30'],
      ['2026-01-06T08:00', '2026-01-06T09:00:30'],
      ['2026-01-07T08:00', '2026-01-07T08:00:00.600', 'B'],
      ['2026-02-07T08:00', '2026-02-07T08:00:00.600', 'B'],
    );
    const totals = report(d, '2026-01-01', '2026-12-31').map(({ total }) => total);
    expect(totals).toEqual([2 * HOUR + MINUTE, 1200]);
  });

  test('a day whose midnight is skipped starts at one', () => {
    vi.stubEnv('TZ', 'America/Santiago');
    expect(dayNamed('2024-09-08', PLAIN)).toEqual({
      from: at('2024-09-08T01:00-03:00'),
      to: at('2024-09-09T00:00-03:00'),
    });
  });

  test.each([
    ['de-DE', '2026-03-02'],
    ['en-US', '2026-03-01'],
    ['ar-EG', '2026-02-28'],
  ])('in %s the week starts on %s', (language, first) => {
    const week = () =>
      spanAround(at('2026-03-04T12:00'), 'week', { ...PLAIN, firstDay: firstDayOfWeek(language) });
    expect(week().from).toBe(at(`${first}T00:00`));
    // As in a browser that does not know.
    const { Locale } = Intl;
    const Unaware = function (tag) {
      return { maximize: () => new Locale(tag).maximize() };
    };
    vi.stubGlobal('Intl', { Locale: Unaware });
    expect(week().from).toBe(at(`${first}T00:00`));
  });
});

describe('typed times', () => {
  const typed = (text, second = false) => ({ text, second });

  test('a March time read in April is the time that was typed', () => {
    expect(readTime(typed('2026-03-10T09:00'), 'start')).toBe(at('2026-03-10T09:00+02:00'));
  });

  test('a repeated time can be either, and a skipped one is refused', () => {
    expect(readTime(typed('2022-10-30T03:05'), 'end')).toBe(at('2022-10-30T03:05+03:00'));
    expect(readTime(typed('2022-10-30T03:05', true), 'end')).toBe(at('2022-10-30T03:05+02:00'));
    expect(() => readTime(typed('2022-03-27T03:30'), 'end')).toThrow(/skipped/);
  });

  test('an untouched field gives back its instant, to the millisecond', () => {
    const night = at('2022-10-30T00:00');
    const same = (ms) => readTime(asTyped(night + ms), 'start', night + ms) === night + ms;
    fc.assert(fc.property(fc.nat(6 * HOUR), same), { seed: 3, numRuns: 500 });
  });

  test('any text gives a time or a clear error', () => {
    const texts = fc.oneof(
      fc.string(),
      fc.stringMatching(/^\d{4}-\d\d-[0-3]\dT[0-2]\d:\d\d(:\d\d)?$/),
    );
    const check = (text) => {
      try {
        return Number.isInteger(readTime(typed(text), 'start'));
      } catch (error) {
        return error instanceof IntervalProblem;
      }
    };
    fc.assert(fc.property(texts, check), { seed: 3, numRuns: 2000 });
  });
});

describe('corrections', () => {
  const edit = (d, changes) => {
    const [interval] = all(d);
    const entry = { ...interval, session: d.session('A'), ...changes };
    return d.commit(corrections.editInterval(d.state, interval, entry, d.moment));
  };

  test('an interval moves to another session, and back with undo', () => {
    const d = withIntervals(['2026-01-05T08:00', '2026-01-05T09:00']);
    edit(d, { session: d.session('B') });
    expect([d.total('A'), d.total('B')]).toEqual([0, HOUR]);
    expect([d.undo().total('A'), d.total('B')]).toEqual([HOUR, 0]);
  });

  test('a running interval can have its start moved, be split, and change session', () => {
    const d = new Device().add('B').start('A').wait(10);
    expect(edit(d, { start: d.now - 100 }).total('A')).toBe(100);
    edit(d, { session: d.session('B') });
    d.commit(corrections.splitInterval(d.session('B'), all(d)[0], d.now - 30, d.moment)).wait(5);
    expect([d.running(), d.total('B'), all(d).length]).toEqual([['B'], 105, 2]);
  });

  test.each([
    [{ end: at('2026-01-05T07:00+02:00') }, /end is before the start/],
    [{ end: at('2030-01-01') }, /future/],
    [{ end: null }, /needs a date/],
    [{ note: 'x'.repeat(5001) }, /too long/],
  ])('bad change %# is refused', (changes, message) => {
    const d = withIntervals(['2026-01-05T08:00', '2026-01-05T09:00']);
    expect(refusalOf(() => edit(d, changes))).toMatch(message);
  });
});
