import { expect } from 'chai';
import { nothing, render } from 'lit';
import { emptyState } from '../../src/core/sessions/state.ts';
import { backupReminder, noteBackup } from '../../src/ui/data/reminder.ts';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

describe('the backup reminder', () => {
  let now, session, app;
  const host = document.createElement('div');
  const draw = () => render(backupReminder(app, draw) ?? nothing, host);
  /** What it says after so many more days, with so many more hours timed. */
  function after(days, hours) {
    now += days * DAY;
    session.finished += hours * HOUR;
    draw();
    return host.querySelector('.banner p')?.textContent.trim();
  }

  beforeEach(() => {
    localStorage.clear();
    [now, session] = [Date.UTC(2026, 0), { finished: 0 }];
    const state = emptyState();
    state.sessions.set('s', session);
    app = { store: { opened: true, state }, clock: { now: () => now } };
    draw();
  });

  it('waits for two weeks, however much is timed', () => {
    expect(after(13, 50)).to.equal(undefined);
    expect(after(1, 0)).to.equal('50 hours are in no backup yet.');
  });

  it('waits for ten hours, however long that takes', () => {
    expect(after(100, 9)).to.equal(undefined);
    expect(after(0, 1)).to.equal('10 hours are in no backup yet.');
  });

  it('keeps quiet for two weeks after Later', () => {
    after(14, 10);
    host.querySelector('button').click();
    expect(host.querySelector('.banner')).to.equal(null);
    expect(after(14, 0)).to.equal('10 hours are in no backup yet.');
  });

  it('counts from the last backup, also across a reset', () => {
    after(14, 100);
    noteBackup(app.store.state, now);
    expect(after(30, 0)).to.equal(undefined);
    after(0, -100);
    expect(after(0, 12)).to.equal('12 hours are in no backup yet.');
  });
});
