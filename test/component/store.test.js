// The store on the browser's own IndexedDB. Several stores on one database are several tabs.
import { expect } from 'chai';
import { del, keys, set, values } from 'idb-keyval';
import * as actions from '../../src/core/sessions/actions.ts';
import { fold } from '../../src/core/log/fold.ts';
import { boardOrFirst, summarize } from '../../src/core/sessions/state.ts';
import { Store } from '../../src/storage/store.ts';
import { numbers, randomAction } from '../support/random-actions.js';

let name;
beforeEach(() => (name = `test-${crypto.randomUUID()}`));

async function tab() {
  const store = new Store(name);
  await store.open();
  return store;
}

const until = (store, done) =>
  new Promise((resolve) => (done() ? resolve() : store.watch(() => done() && resolve())));

async function settle(...stores) {
  for (let round = 0; round < 3; round++) {
    for (const store of stores) {
      await until(store, () => store.saved);
      await store.refresh();
    }
  }
}

function start(store, session, at) {
  const board = boardOrFirst(store.state, '');
  store.commit(actions.startNamed(store.state, board, session, { at, newId: store.newId }));
}

/** Alternates between two sessions, a second each. */
async function alternate(store, turns) {
  for (let turn = 0; turn < turns; turn++) start(store, turn % 2 ? 'Secret' : 'Kept', turn * 1000);
  await settle(store);
}

const totals = ({ state }) =>
  Object.fromEntries([...state.sessions.values()].map((one) => [one.name, one.finished]));
const raw = (store) => store.log.database.store();
const keysOf = async (store, prefix) =>
  (await keys(raw(store))).filter((key) => key.startsWith(prefix));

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
      this.getAllKeys(...query).onsuccess = ({ target }) => read.push(...target.result);
      return getAll.apply(this, query);
    },
  });
  await work().finally(() => Object.assign(IDBObjectStore.prototype, { get, getAll }));
  return read;
}

describe('a long log', () => {
  const expected = { Kept: 175_000, Secret: 175_000 };
  let store;
  beforeEach(async () => alternate((store = await tab()), 351));

  it('is packed, and start-up and undo read the summary but no pack', async () => {
    expect(await keysOf(store, 'new:')).to.have.length(100);
    const read = await reads(async () => {
      const later = await tab();
      expect(totals(later)).to.eql(expected);
      later.commit(actions.undo(later.state));
      expect(totals(later).Secret).to.equal(174_000);
      await settle(later);
    });
    expect(read).to.include('summary:1');
    expect(read.filter((key) => key.startsWith('new:'))).to.have.length.of.at.least(100);
    expect(read.filter((key) => key.startsWith('old:'))).to.eql([]);
  });

  it('is read once for history, which then follows another tab', async () => {
    const later = await tab();
    expect((await later.history()).intervals.size).to.equal(351);
    start(store, 'New', 400_000);
    const read = await reads(async () => {
      await settle(store, later);
      expect((await later.history()).intervals.size).to.equal(352);
    });
    expect(read.filter((key) => key.startsWith('old:'))).to.eql([]);
  });

  it('can be undone past the summary', async () => {
    const later = await tab();
    for (let step = 0; step < 104; step++) {
      later.commit(actions.undo(later.state));
      if (step > 97) await settle(later);
    }
    expect(totals(await tab())).to.eql({ Kept: 123_000, Secret: 123_000 });
  });

  for (const [fault, cause] of Object.entries({
    deleted: (use) => del('summary:1', use),
    garbled: (use) => set('summary:1', { packs: 1, state: 'x' }, use),
  })) {
    it(`rebuilds a ${fault} summary`, async () => {
      await cause(raw(store));
      expect(totals(await tab())).to.eql(expected);
      expect((await reads(tab)).filter((key) => key.startsWith('old:'))).to.eql([]);
    });
  }

  it('loses an erased session from every key, also when a copy arrives later', async () => {
    const copy = await store.records();
    const secret = [...store.state.sessions.values()].find((one) => one.name === 'Secret');
    await store.erase([secret.id]);
    const stored = async () => JSON.stringify(await values(raw(store)));
    expect(await stored()).not.to.include('Secret');
    expect(await store.unknown(copy)).to.eql([]);
    await store.merge(copy);
    expect(await stored()).not.to.include('Secret');
    expect(totals(await tab())).to.eql({ Kept: 175_000 });
  });

  it('keeps timing, and says so, when the browser clears it', async () => {
    const later = await tab();
    await new Promise((resolve) => (indexedDB.deleteDatabase(name).onsuccess = resolve));
    await settle(later);
    expect(later.lostHistory).to.equal(true);
    expect([...(await tab()).state.running.values()].map((one) => one.start)).to.eql([350_000]);
  });
});

it('sets a damaged record aside, keeps a newer one untouched, and opens the rest', async () => {
  const store = await tab();
  await alternate(store, 3);
  const newer = { v: 2, id: 'newer', n: 2, ops: [{ op: 'warp', factor: 9 }], extra: true };
  await set('new:odd', [{ v: 1, id: 'broken' }, newer], raw(store));
  const later = await tab();
  expect([totals(later), later.damaged]).to.eql([{ Kept: 1000, Secret: 1000 }, 1]);
  expect(await (await tab()).records()).to.deep.include(newer);
  expect(await values(raw(store))).to.deep.include([{ v: 1, id: 'broken' }]);
});

it('folds a long import in slices, without losing what is done meanwhile', async () => {
  const store = await tab();
  start(store, 'Kept', 0);
  const [session] = store.state.sessions.keys();
  const column = (value) => Array(5000).fill(value);
  const part = (_, batch) => [
    { op: 'intervals', session, batch: `b${batch}`, starts: column(0), lengths: column(1) },
  ];
  let merged = false;
  store
    .merge(store.stamp(Array.from({ length: 20 }, part), { did: 'import' }))
    .then(() => (merged = true));
  let turns = 0;
  for (; !merged && turns < 30; turns++) {
    start(store, `S${turns}`, 0);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  await until(store, () => totals(store).Kept > 0);
  await settle(store);
  for (const one of [store, await tab()]) {
    expect([totals(one).Kept, one.state.sessions.size]).to.eql([100_000, 1 + turns]);
  }
});

it('saves nothing of a merge that fails part-way', async () => {
  const store = await tab();
  const big = {
    op: 'intervals',
    session: 's',
    batch: 'b',
    starts: Array(6000).fill(0),
    lengths: [],
  };
  const parts = [[big], [{ op: 'preset', preset: 'p', value: () => 'cannot be stored' }]];
  const error = await store.merge(store.stamp(parts, { did: 'import' })).catch((thrown) => thrown);
  expect(error.message).to.include('Nothing was saved');
  expect(await keys(raw(store))).to.eql([]);
});

for (const seed of [1, 2]) {
  it(`four tabs changing things at once end in the state of the log (seed ${seed})`, async () => {
    const next = numbers(seed);
    const tabs = await Promise.all([tab(), tab(), tab(), tab()]);
    let at = 0;
    const act = async (store) => {
      for (let step = 0; step < 60; step++) {
        const moment = { at: (at += next()), newId: store.newId };
        store.commit(randomAction(await store.history(), moment, [next(), next(), next()]));
        if (next() < 400) await store.refresh();
      }
    };
    await Promise.all(tabs.map(act));
    await settle(...tabs);
    const fresh = await tab();
    const rebuilt = summarize(fold(await fresh.records()));
    expect(rebuilt.sessions.size).to.be.above(3);
    for (const store of [...tabs, fresh]) {
      expect(summarize(store.state)).to.eql(rebuilt);
      expect(summarize(await store.history())).to.eql(rebuilt);
    }
  });
}
