// The store on the browser's own IndexedDB. Several stores on one database are several tabs.
import { expect } from 'chai';
import { del, keys, set, values } from 'idb-keyval';
import { EVERYTHING } from '../../src/core/history/selection.ts';
import { fold } from '../../src/core/log/fold.ts';
import { totalOf } from '../../src/core/sessions/state.ts';
import { NothingSaved } from '../../src/storage/problems.ts';
import { hour, Phone } from '../support/phone.js';
import { numbers, randomAction } from '../support/random-actions.js';
import { HOUR, MINUTE } from '../support/time.js';

const DAY = 24 * HOUR;
const raw = ({ store }) => store.log.database.store();
const keysOf = async (phone, prefix) =>
  (await keys(raw(phone))).filter((key) => key.startsWith(prefix));

/** Alternates between two sessions, a minute each. */
function alternate(phone, turns) {
  for (let turn = 0; turn < turns; turn++) phone.at(turn / 60).start(turn % 2 ? 'Secret' : 'Kept');
  return phone.settle();
}

/** As the first release left them: three taps a day over so many days, in packs and with no index. */
async function withYears(days) {
  const phone = await Phone.open();
  const tap = (index) => ({ session: 's', interval: `page.${(2 * index).toString(36)}` });
  const records = Array.from({ length: 3 * days }, (_, index) => {
    const at = hour(0) - days * DAY + index * 8 * HOUR;
    const ops = [
      { op: 'start', ...tap(index), at },
      { op: 'stop', ...tap(index), at: at + HOUR },
    ];
    return { v: 1, id: `page.${(2 * index + 1).toString(36)}`, n: 2 + index, did: 'start', ops };
  });
  records.unshift({
    v: 1,
    id: 'first',
    n: 1,
    ops: [{ op: 'session', session: 's', board: 'main', name: 'Work' }],
  });
  for (let from = 0; from < records.length; from += 1000) {
    await set(`old:${from}`, records.slice(from, from + 1000), raw(phone));
  }
  return phone.reopened();
}

/** The keys whose values the work reads from any IndexedDB store, singly or by range. */
async function reads(work) {
  const { get, getAll } = IDBObjectStore.prototype;
  const read = [];
  Object.assign(IDBObjectStore.prototype, {
    get(key) {
      read.push(key);
      return get.call(this, key);
    },
    getAll(...query) {
      this.getAllKeys(...query).addEventListener('success', ({ target }) =>
        read.push(...target.result),
      );
      return getAll.apply(this, query);
    },
  });
  await work().finally(() => Object.assign(IDBObjectStore.prototype, { get, getAll }));
  const count = (part) => new Set(read.filter((key) => key.includes(part))).size;
  return { packs: count('old:'), days: count(':day:'), summaries: count(':summary') };
}

describe('a long log', () => {
  const expected = { Kept: 175 * MINUTE, Secret: 175 * MINUTE };
  let phone;
  beforeEach(async () => alternate((phone = await Phone.open()), 351));

  it('is packed, and start-up and undo read the summary and nothing else', async () => {
    expect((await keysOf(phone, 'new:')).length).to.be.within(1, 64);
    const read = await reads(async () => {
      const later = await phone.reopened();
      expect(later.totals).to.eql(expected);
      expect(later.undo().totals).to.eql({ Kept: 175 * MINUTE, Secret: 175 * MINUTE });
      expect(later.runs('Secret')).to.equal(true);
      await later.settle();
    });
    expect(read).to.eql({ packs: 0, days: 0, summaries: 1 });
  });

  it('has a history that follows another tab', async () => {
    const later = await phone.reopened();
    expect(await later.intervals()).to.have.length(351);
    await phone.at(7).start('New').settle();
    expect(await later.at(7).intervals()).to.have.length(352);
  });

  it('takes every one of many quick undos, past the summary', async () => {
    const later = await phone.reopened();
    for (let step = 0; step < 104; step++) {
      later.undo();
      if (step % 30 === 0) await new Promise((resolve) => setTimeout(resolve));
    }
    expect((await later.reopened()).at(246 / 60).totals).to.eql({
      Kept: 123 * MINUTE,
      Secret: 123 * MINUTE,
    });
    for (let step = 0; step < 104; step++) later.redo();
    expect((await later.settle()).totals).to.eql(expected);
  });

  for (const [fault, cause] of Object.entries({
    'a deleted summary': (use) => del('index1:summary', use),
    'a garbled summary': (use) => set('index1:summary', { boards: 1 }, use),
    'a deleted head': (use) => del('index1:head', use),
    'a deleted day': async (use) => del((await keysOf(phone, 'index1:day'))[0], use),
    'a garbled digest': async (use) => set((await keysOf(phone, 'index1:month'))[0], 'x', use),
  })) {
    it(`rebuilds ${fault}`, async () => {
      await cause(raw(phone));
      const later = await phone.reopened();
      expect([await later.recorded(), later.totals]).to.eql([expected, expected]);
      expect((await reads(() => phone.reopened())).packs).to.equal(0);
    });
  }

  it('loses an erased session from every key, also when a copy arrives later', async () => {
    const copy = await phone.log.records();
    await phone.erase('Secret');
    const stored = async () =>
      JSON.stringify(await values(raw(phone)), (_, value) =>
        value instanceof Map ? [...value] : value,
      );
    expect(await stored()).not.to.include('Secret');
    expect(await phone.log.unknown(copy)).to.eql([]);
    await phone.log.merge(copy);
    expect(await stored()).not.to.include('Secret');
    expect((await phone.reopened()).totals).to.eql({ Kept: 175 * MINUTE });
  });

  it('keeps timing, and says so, when the browser clears it', async () => {
    const later = await phone.reopened();
    await new Promise((resolve) => (indexedDB.deleteDatabase(phone.database).onsuccess = resolve));
    await later.settle();
    expect(later.store.lostHistory).to.equal(true);
    expect([...(await later.reopened()).state.running.values()].map(({ start }) => start)).to.eql([
      hour(350 / 60),
    ]);
  });
});

it('work follows what is shown or changed, not the size of the log', async () => {
  const built = await withYears(2000);
  expect(built.totals).to.eql({ Work: 6000 * HOUR });
  const costOf = async (work) => {
    const phone = await built.reopened();
    return reads(() => work(phone));
  };
  const dayAround = (time) => {
    const from = time - ((time + HOUR) % DAY);
    return { from, to: from + DAY };
  };
  const old = { from: hour(0) - 1500 * DAY, to: hour(0) - 1499 * DAY };
  const late = {
    v: 1,
    id: 'late.1',
    n: 7,
    by: 'other',
    ops: [
      {
        op: 'edit',
        session: 's',
        interval: 'late.0',
        start: old.from + 5 * HOUR,
        end: old.from + 6 * HOUR,
      },
    ],
  };
  for (const work of [
    async (phone) =>
      (await phone.history()).days(EVERYTHING, phone.now, dayAround, ({ length }) => length > 3),
    async (phone) =>
      (await phone.history()).sums(EVERYTHING, [
        { from: old.from + 1, to: old.from + 365 * DAY + 1 },
      ]),
    async (phone) => {
      const [interval] = await (await phone.history()).within(old, phone.now);
      await phone.deleteInterval(interval);
      await phone.undo().settle();
    },
    async (phone) => phone.log.merge(await phone.log.unknown([late])),
  ]) {
    const { packs, days } = await costOf(work);
    expect([packs <= 4, days <= 70], JSON.stringify({ packs, days })).to.eql([true, true]);
  }
  expect((await built.reopened()).totals).to.eql({ Work: 6001 * HOUR });
});

it('History lists each day with its part of a long interval, newest first, under a filter', async () => {
  const phone = (await Phone.open()).add('A').add('B').at(999);
  await phone.addInterval('A', hour(22), hour(72));
  await phone.edit((await phone.intervals())[0], { note: 'Long Haul' });
  await phone.addInterval('B', hour(34), hour(35));
  await phone.addInterval('B', hour(720), hour(720));
  await phone.addInterval('B', Date.UTC(1990, 0, 1, 3), Date.UTC(1990, 0, 1, 4));
  const dayAround = (time) => ({ from: time - (time % DAY), to: time - (time % DAY) + DAY });
  const hours = async (changes) => {
    const days = await (
      await phone.history()
    ).days({ ...EVERYTHING, ...changes }, phone.now, dayAround, () => false);
    const length = ({ start, end }, { from, to }) =>
      (Math.min(end, to) - Math.max(start, from)) / HOUR;
    return days.map((day) => [
      new Date(day.from).getUTCDate(),
      ...day.intervals.map((one) => length(one, day)),
    ]);
  };
  expect(await hours({})).to.eql([
    [1, 0],
    [4, 24],
    [3, 1, 24],
    [2, 2],
    [1, 1],
  ]);
  expect(await hours({ span: dayAround(hour(30)) })).to.eql([[3, 1, 24]]);
  expect(await hours({ session: phone.session('B').id })).to.eql([
    [1, 0],
    [3, 1],
    [1, 1],
  ]);
  expect(await hours({ text: 'haul' })).to.eql([
    [4, 24],
    [3, 24],
    [2, 2],
  ]);
  expect(await hours({ board: 'other' })).to.eql([]);
});

it('sets a damaged record aside, keeps a newer one untouched, and opens the rest', async () => {
  const phone = await alternate(await Phone.open(), 3);
  const newer = { v: 2, id: 'newer', n: 2, ops: [{ op: 'warp', factor: 9 }], extra: true };
  await set('new:odd', [{ v: 1, id: 'broken' }, newer], raw(phone));
  const later = await phone.reopened();
  expect([later.totals, later.store.damaged]).to.eql([{ Kept: MINUTE, Secret: MINUTE }, 1]);
  expect(await (await phone.reopened()).log.records()).to.deep.include(newer);
  expect(await values(raw(phone))).to.deep.include([{ v: 1, id: 'broken' }]);
});

it('takes a long import in without losing what is done meanwhile', async () => {
  const phone = (await Phone.open()).add('Kept');
  const column = (value) => Array.from({ length: 2500 }, (_, row) => value(row));
  const part = (_, batch) => [
    {
      op: 'intervals',
      session: phone.session('Kept').id,
      batch: `b${batch}`,
      starts: column((row) => hour(-batch * 24) + row),
      lengths: column(() => 1),
    },
  ];
  let merged = false;
  const merging = phone.log
    .merge(phone.store.stamp(Array.from({ length: 12 }, part), { did: 'import' }))
    .then(() => (merged = true));
  let turns = 0;
  for (; !merged && turns < 30; turns++) {
    phone.start(`S${turns}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  await merging;
  for (const one of [await phone.settle(), await phone.reopened()]) {
    expect([one.totals.Kept, one.state.sessions.size]).to.eql([30_000, 1 + turns]);
  }
});

it('an edit of an imported row reads only the pack that holds it', async () => {
  const phone = await Phone.open();
  await phone.import(
    Array.from({ length: 15_000 }, (_, row) => [null, 'Work', hour(-row), hour(0.5 - row)]),
  );
  const later = await phone.reopened();
  const [row] = await (
    await later.history()
  ).within({ from: hour(-9000), to: hour(-8999) }, later.now);
  const { packs } = await reads(() => later.deleteInterval(row));
  expect([packs <= 2, later.totals]).to.eql([true, { Work: 14_999 * 30 * MINUTE }]);
});

it('saves nothing of a merge that fails part-way', async () => {
  const phone = await Phone.open();
  const big = {
    op: 'intervals',
    session: 's',
    batch: 'b',
    starts: Array(6000).fill(0),
    lengths: [],
  };
  const parts = [[big], [{ op: 'preset', preset: 'p', value: () => 'cannot be stored' }]];
  const error = await phone.log
    .merge(phone.store.stamp(parts, { did: 'import' }))
    .catch((thrown) => thrown);
  expect(error).to.be.instanceOf(NothingSaved);
  expect(await keys(raw(phone))).to.eql([]);
});

/** What a person sees of a state: the boards with their sessions, totals and what runs, and what Undo would do. */
const seen = (state, now) => ({
  boards: [...state.boards.values()]
    .filter(({ deleted }) => !deleted)
    .map(({ name, parallel, sessions }) => [
      name,
      parallel,
      sessions
        .map((id) => state.sessions.get(id))
        .filter(({ deleted }) => !deleted)
        .map((one) => [
          one.name,
          one.archived,
          totalOf(state, one, now),
          state.running.get(one.id)?.id,
        ]),
    ]),
  done: state.done.slice(-5),
  undone: state.undone,
});

for (const seed of [1, 2]) {
  it(`four tabs changing things at once end in the state of the log (seed ${seed})`, async function () {
    this.timeout(60_000);
    const next = numbers(seed);
    const first = await Phone.open();
    const tabs = [first, ...(await Promise.all([1, 2, 3].map(() => first.reopened())))];
    let at = hour(9);
    const act = async ({ store }) => {
      for (let step = 0; step < 50; step++) {
        const moment = { at: (at += next()), newId: store.newId };
        store.commit(randomAction(store.state, moment, [next(), next(), next()]));
        if (next() < 400) await store.refresh();
      }
    };
    await Promise.all(tabs.map(act));
    for (let round = 0; round < 3; round++) for (const tab of tabs) await tab.settle();
    const fresh = await first.reopened();
    const rebuilt = fold(await fresh.log.records());
    expect(rebuilt.sessions.size).to.be.above(3);
    for (const { state } of [...tabs, fresh]) expect(seen(state, at)).to.eql(seen(rebuilt, at));
  });
}
