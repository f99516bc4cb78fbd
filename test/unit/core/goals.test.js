import { afterEach, describe, expect, test, vi } from 'vitest';
import { keepingOf } from '../../../src/core/history/streaks.ts';
import { upcomingAlarms } from '../../../src/core/sessions/alarms.ts';
import { phaseOf } from '../../../src/core/sessions/focus.ts';
import { spanAround } from '../../../src/core/sessions/periods.ts';
import { targetOf } from '../../../src/core/sessions/targets.ts';
import '../../../src/ui/sessions/dialogs/reasons.ts';
import { Device, HOUR, MINUTE } from '../../support/device.js';
import { refusalOf } from '../../support/reasons.js';
import { saveForm } from '../../support/session-form.js';

const PLAIN = { dayStart: 0, firstDay: 1 };
const ALL_WEEK = [1, 2, 3, 4, 5, 6, 7];
const FOCUS = { block: '25', shortBreak: '5', longBreak: '15', blocks: '4' };

const at = (text) => new Date(text).getTime();
afterEach(() => vi.unstubAllEnvs());

const save = (d, changes, was) => saveForm(d, 'A', changes, was);

/** Session A with these fields saved, on Monday 2 March 2026 at nine in Berlin. */
function deviceWith(changes, now = '2026-03-02T09:00') {
  vi.stubEnv('TZ', 'Europe/Berlin');
  const d = new Device();
  d.now = at(now);
  return save(d.add('A'), changes);
}

/** Each alarm's kind, and in how many minutes it is due. */
const alarms = (d, calendar = PLAIN, reminders = 1) =>
  upcomingAlarms(d.state, calendar, d.now, reminders).map(({ kind, at }) => [
    kind,
    (at - d.now) / MINUTE,
  ]);

describe('periods', () => {
  test.each([
    ['2026-03-03T03:59', 'day', '2026-03-02T04:00', '2026-03-03T04:00'],
    ['2026-03-03T04:00', 'day', '2026-03-03T04:00', '2026-03-04T04:00'],
    ['2026-03-02T01:00', 'week', '2026-02-23T04:00', '2026-03-02T04:00'],
    ['2026-03-01T01:00', 'month', '2026-02-01T04:00', '2026-03-01T04:00'],
    ['2026-01-01T01:00', 'year', '2025-01-01T04:00', '2026-01-01T04:00'],
    ['2026-10-25T03:30', 'day', '2026-10-24T04:00', '2026-10-25T04:00'],
  ])('with days from 4:00, %s is in the %s from %s', (time, unit, from, to) => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    expect(spanAround(at(time), unit, { dayStart: 240, firstDay: 1 })).toEqual({
      from: at(from),
      to: at(to),
    });
  });

  test.each(['Europe/Berlin', 'America/Santiago', 'Australia/Lord_Howe'])(
    'in %s days have no gap and no overlap, whenever they start',
    (zone) => {
      vi.stubEnv('TZ', zone);
      for (const dayStart of [0, 150, 23 * 60 + 30]) {
        const day = (time) => spanAround(time, 'day', { dayStart, firstDay: 1 });
        for (let span = day(at('2026-01-01T12:00')), days = 0; days < 365; days++) {
          expect([day(span.to - 1), day(span.to).from]).toEqual([span, span.to]);
          span = day(span.to);
        }
      }
    },
  );
});

describe('targets', () => {
  test('a total is stored as it always was, and any other kind where older versions ignore it', () => {
    const d = deviceWith({ target: '2h' });
    expect(d.records.at(-1).ops).toEqual([{ op: 'session', session: 'a.0', target: 2 * HOUR }]);
    save(d, { target: '2h', per: 'week', atMost: true }, { target: '2h' });
    expect(d.session('A').target).toBe(null);
    expect(targetOf(d.session('A'))).toMatchObject({ length: 2 * HOUR, per: 'week', atMost: true });
    expect(targetOf(d.undo().session('A'))).toMatchObject({ per: 'total', atMost: false });
  });

  test('a daily one rings once a day, only on its weekdays', () => {
    const d = deviceWith({ target: '1h', per: 'day', days: [1, 3] });
    d.start('A')
      .wait(20 * MINUTE)
      .pause()
      .wait(HOUR)
      .start('A');
    // It is 10:20 on Monday. Wednesday at 1:00 is 38 h 40 min away.
    expect(alarms(d).slice(0, 2)).toEqual([
      ['target', 40],
      ['target', 38 * 60 + 40],
    ]);
    expect(alarms(d.pause())).toEqual([]);
  });

  test('time before the day starts counts for the day before', () => {
    const d = deviceWith({ target: '2h', per: 'day', atMost: true }, '2026-03-03T03:00').start('A');
    expect(alarms(d)[0]).toEqual(['limit', 120]);
    expect(alarms(d, { dayStart: 240, firstDay: 1 })[0]).toEqual(['limit', 180]);
  });

  test('a day of 25 hours asks for the same time', () => {
    const d = deviceWith({ target: '8h', per: 'day' }, '2026-10-25T00:00').start('A');
    expect(alarms(d)[0]).toEqual(['target', 480]);
  });

  test('changes to different fields on two devices both stand', () => {
    const a = deviceWith({});
    const b = new Device('b').merge(a);
    save(a, { target: '1h', per: 'day' });
    save(b, { focus: FOCUS }).merge(a);
    expect([targetOf(b.session('A')).per, phaseOf(b.session('A'), b.now).kind]).toEqual([
      'day',
      'ready',
    ]);
  });

  test.each([
    [{ target: '0' }, /target.*at least 1 s/],
    [{ target: '25h', per: 'day' }, /target is longer than its period/],
    [{ target: '1h', per: 'day', days: [] }, /weekday/],
    [{ focus: { ...FOCUS, longBreak: 'soon' } }, /long break.*“soon”/],
    [{ focus: { ...FOCUS, blocks: '2.5' } }, /blocks “2.5”/],
    [{ reminder: '1s' }, /reminder.*at least 10 s/],
  ])('%j is refused', (changes, cause) =>
    expect(refusalOf(() => deviceWith(changes))).toMatch(cause),
  );
});

describe('focus cycles', () => {
  const phase = (d) => {
    const { kind, number, left } = phaseOf(d.session('A'), d.now);
    return [kind, number, left / MINUTE];
  };

  test('blocks end by themselves, breaks do not count, and every fourth is long', () => {
    const d = deviceWith({ focus: FOCUS });
    for (const [number, rest] of [
      [1, 5],
      [2, 5],
      [3, 5],
      [4, 15],
      [1, 5],
    ]) {
      expect(phase(d)).toEqual(['ready', number, 25]);
      expect(alarms(d.start('A'))).toEqual([
        ['block', 25],
        ['break', 25 + rest],
      ]);
      expect(phase(d.wait(26 * MINUTE))).toEqual(['break', number, rest - 1]);
      d.wait(HOUR);
    }
    expect(d.total('A')).toBe(125 * MINUTE);
  });

  test('a paused block goes on where it was, but not the next morning', () => {
    const d = deviceWith({ focus: FOCUS })
      .start('A')
      .wait(10 * MINUTE)
      .pause()
      .wait(HOUR);
    expect([phase(d), alarms(d)]).toEqual([['paused', 1, 15], []]);
    expect(
      phase(
        d
          .start('A')
          .wait(20 * MINUTE)
          .start('A')
          .wait(MINUTE),
      ),
    ).toEqual(['running', 2, 24]);
    expect(
      phase(
        d
          .pause()
          .wait(20 * HOUR)
          .start('A'),
      ),
    ).toEqual(['running', 1, 25]);
  });

  test('a stretch that runs follows them being turned on, resized and turned off', () => {
    const d = deviceWith({}).start('A').wait(HOUR);
    expect(phase(save(d, { focus: FOCUS }).wait(10 * MINUTE))).toEqual(['running', 1, 15]);
    const longer = { focus: { ...FOCUS, block: '50' } };
    expect(phase(save(d, longer, { focus: FOCUS }))).toEqual(['running', 1, 40]);
    expect(
      save(d, {}, longer)
        .wait(2 * HOUR)
        .total('A'),
    ).toBe(190 * MINUTE);
  });
});

test('a reminder rings through the stretch, with a key of its own each time', () => {
  const d = deviceWith({ reminder: '20' })
    .start('A')
    .wait(30 * MINUTE);
  expect(alarms(d, PLAIN, 2)).toEqual([
    ['reminder', 10],
    ['reminder', 30],
  ]);
  expect(new Set(upcomingAlarms(d.state, PLAIN, d.now, 9).map(({ key }) => key)).size).toBe(9);
});

describe('days met and the streak', () => {
  /** `hours` are those of each day from Monday 2 March. The last is today. The report is from the 9th. */
  function keeping(hours, changes) {
    const target = { length: HOUR, per: 'day', atMost: false, days: ALL_WEEK, ...changes };
    const within = ({ from }) => hours[new Date(from).getDate() - 2] * HOUR;
    const week = { from: at('2026-03-09T00:00'), to: at('2026-03-16T00:00') };
    const now = new Date(2026, 2, 1 + hours.length, 12).getTime();
    const timed = { since: at('2026-03-02T09:00'), within };
    const { met, decided, streak } = keepingOf(target, timed, week, PLAIN, now);
    return [met, decided, streak];
  }

  test.each([
    ['reaches back before the report', [1, 0, 1, 1, 1, 1, 1, 2, 1], {}, [2, 2, 7]],
    ['is not broken by a day that is not over', [1, 1, 1, 1, 1, 1, 1, 1, 0.5], {}, [1, 1, 8]],
    ['ends at a missed day', [1, 1, 1, 1, 1, 1, 1, 1, 0, 1], {}, [2, 3, 1]],
    ['skips days off', [0, 1, 1, 1, 1, 0, 3, 1, 1], { days: [1, 2, 3, 4, 5] }, [2, 2, 6]],
    [
      'of a limit counts days that are over',
      [2, 0, 0, 0, 0, 0, 0, 1, 0],
      { atMost: true },
      [1, 1, 7],
    ],
    [
      'of a limit ends when today is over it',
      [0, 0, 0, 0, 0, 0, 0, 1, 2],
      { atMost: true },
      [1, 2, 0],
    ],
  ])('%s', (_, hours, changes, expected) => expect(keeping(hours, changes)).toEqual(expected));
});
