// Three devices do all sorts of things and meet in any order. A naive model says what they should show.
import { expect } from 'chai';
import { entries } from 'idb-keyval';
import { EVERYTHING } from '../../src/core/history/selection.ts';
import { countedLength, timeWithin } from '../../src/core/sessions/state.ts';
import { minutesOf, totalOf, visible } from '../support/naive-model.js';
import { Phone, WAYS } from '../support/phone.js';
import { numbers } from '../support/random-actions.js';
import { MINUTE, NOON } from '../support/time.js';

/** A and B are reset and deleted. Each device creates its own N. C has its clock set back. */
const NAMES = ['A', 'B', 'C', 'N'];
const ms = (minute) => NOON + minute * MINUTE;
/** Days that begin at 03:10, so that no edge is one of the index's. */
const dayAround = (time) => {
  const from = ms(-530 + 1440 * Math.floor((time - ms(-530)) / MINUTE / 1440));
  return { from, to: from + 1440 * MINUTE };
};
const WATCHED = [200, 1700];

class Actor {
  facts = new Set();
  minute = 0;

  constructor(phone, world) {
    Object.assign(this, { phone, world });
    phone.store.followSpans(() => [{ from: ms(WATCHED[0]), to: ms(WATCHED[1]) }]);
  }

  wait(minutes) {
    this.phone.now = ms((this.minute += minutes));
    return this.minute;
  }

  note(fact) {
    const noted = { ...fact, serial: this.world.serial++ };
    this.facts.add(noted);
    return noted;
  }

  interval(fields) {
    return this.note({ kind: 'interval', id: this.world.serial, owner: this, ...fields });
  }

  /** One of its own intervals, as the model and as History have it. */
  async own(pick, names) {
    const word = pick(
      visible(this.facts).filter(
        (one) => one.owner === this && !one.row && names.includes(one.name),
      ),
    );
    const shown = (await this.phone.intervals()).filter(
      (one) =>
        word &&
        one.session === this.phone.session(word.name).id &&
        one.start === ms(word.start) &&
        one.end === ms(word.end),
    );
    return shown.length === 1 ? [word, shown[0]] : [];
  }

  async meet(other, bring) {
    await bring(this.phone, other.phone);
    for (const fact of other.facts) this.facts.add(fact);
    this.wait(Math.max(0, other.minute - this.minute));
  }
}

/** Each returns the facts that Undo would take back, if it did anything. */
const STEPS = {
  tap(actor, { pick, next }) {
    const name = pick(['A', 'B', 'N'].filter((one) => actor.phone.session(one)));
    const start = actor.wait(next() % 200);
    actor.phone.start(name);
    const end = actor.wait(1 + (next() % 400));
    actor.phone.pause();
    actor.interval({ name, start, end });
  },
  setClockBack(actor, { next }) {
    const [start, by] = [actor.minute, 1 + (next() % 300)];
    actor.phone.start('C');
    actor.wait(20);
    actor.phone.setClockBack(by * MINUTE).now += 10 * MINUTE;
    actor.phone.pause();
    actor.interval({ name: 'C', start: start - by, end: start - by + 30, apart: true });
    actor.wait(10);
  },
  async add(actor, { pick, next }) {
    const name = pick(['A', 'B', 'N'].filter((one) => actor.phone.session(one)));
    const end = actor.minute - (next() % 300);
    const start = end - 1 - (next() % 500);
    await actor.phone.addInterval(name, ms(start), ms(end));
    return [actor.interval({ name, start, end })];
  },
  async edit(actor, { pick, next }) {
    const [word, interval] = await actor.own(pick, ['A', 'B', 'N']);
    if (!word) return;
    const start = Math.max(-2000, word.start - 1 - (next() % 200));
    const end = start + 1 + (next() % (word.end - start));
    await actor.phone.edit(interval, { start: ms(start), end: ms(end) });
    return [actor.note({ ...word, start, end })];
  },
  async split(actor, { pick, next }) {
    const [word, interval] = await actor.own(pick, NAMES);
    if (!word || word.end - word.start < 2) return;
    const at = word.start + 1 + (next() % (word.end - word.start - 1));
    await actor.phone.split(interval, ms(at));
    return [
      actor.note({ ...word, end: at }),
      actor.note({ ...word, id: actor.world.serial, start: at }),
    ];
  },
  async deleteInterval(actor, { pick }) {
    const [word, interval] = await actor.own(pick, NAMES);
    if (!word) return;
    await actor.phone.deleteInterval(interval);
    return [actor.note({ ...word, deleted: true })];
  },
  reset(actor, { pick }) {
    const name = pick(['A', 'B'].filter((one) => actor.phone.session(one)));
    if (!name) return;
    actor.phone.reset(name);
    return [actor.note({ kind: 'reset', name, at: actor.minute })];
  },
  async deleteSession(actor, { pick }) {
    if (actor !== actor.world.actors[0]) return;
    const name = pick(['A', 'B']);
    if (!actor.phone.session(name)) {
      await actor.phone.bringBack(name);
      return [actor.note({ kind: 'bring back', name })];
    }
    actor.phone.delete(name);
    return [actor.note({ kind: 'delete session', name, seen: new Set(actor.facts) })];
  },
  async import(actor, { pick, next }) {
    const name = pick(NAMES.filter((one) => actor.phone.session(one)));
    const starts = [...new Set([next(), next()].map((number) => -5000 + 400 * (number % 5)))];
    const isHere = (start) =>
      visible(actor.facts).some((one) => one.row && one.name === name && one.start === start);
    const fresh = starts.filter((start) => !isHere(start));
    await actor.phone.import(starts.map((start) => [null, name, ms(start), ms(start + 900)]));
    if (fresh.length > 0)
      return fresh.map((start) => actor.interval({ name, start, end: start + 900, row: true }));
  },
  meet: (actor, { pick }) =>
    actor.meet(
      pick(actor.world.actors.filter((other) => other !== actor)),
      pick(Object.values(WAYS)),
    ),
};

async function expectBoard({ phone, facts }, label) {
  await phone.settle();
  const span = { from: ms(WATCHED[0]), to: ms(WATCHED[1]) };
  for (const name of NAMES) {
    const session = phone.session(name);
    const within = session ? timeWithin(phone.state, session, span, phone.now) : 0;
    expect([(phone.totals[name] ?? 0) / MINUTE, within / MINUTE], `${name} ${label}`).to.eql([
      totalOf(facts, name),
      minutesOf(facts, name, ...WATCHED),
    ]);
  }
}

async function expectHistory({ phone, facts }) {
  const history = await phone.history();
  const days = await history.days(EVERYTHING, phone.now, dayAround, () => false);
  const edges = [-6000, -4100, -530, 333, 2000, 99_000];
  const parts = edges.slice(1).map((to, index) => ({ from: ms(edges[index]), to: ms(to) }));
  const [sums, csv] = [await history.sums(EVERYTHING, parts), await phone.csv()];
  const add = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / MINUTE;
  for (const name of NAMES) {
    const id = phone.session(name)?.id;
    const listed = days.flatMap((day) =>
      day.intervals.map((one) => (one.session === id ? countedLength(one, phone.now, day) : 0)),
    );
    expect(add(listed), `History of ${name}`).to.equal(minutesOf(facts, name));
    expect(
      add(csv.map(([, its, start, end]) => (its === name ? end - start : 0))),
      `CSV of ${name}`,
    ).to.equal(minutesOf(facts, name));
    expect(
      parts.map((_, index) => (sums.get(id)?.[index] ?? 0) / MINUTE),
      `report of ${name}`,
    ).to.eql(parts.map((_, index) => minutesOf(facts, name, edges[index], edges[index + 1])));
  }
}

/** The days, their digests and the summary, once everything is taken in or built anew. */
async function indexAfter({ store }, work) {
  store.follower.asked = work;
  await store.refresh();
  const byId = (a, b) => (a.id < b.id ? -1 : 1);
  return (await entries(store.log.database.store()))
    .filter(([key, value]) => /^index\d+:(day|month|summary)/.test(key) && value.size !== 0)
    .map(([key, value]) => [key, Array.isArray(value) ? value.sort(byId) : value]);
}

for (const seed of [1, 2, 3, 4]) {
  it(`the board, History, reports and the CSV follow the model, and the index equals a rebuild (seed ${seed})`, async function () {
    this.timeout(120_000);
    const next = numbers(seed);
    const pick = (list) => list[next() % list.length];
    const world = { serial: 0, actors: [] };
    for (let count = 0; count < 3; count++) world.actors.push(new Actor(await Phone.open(), world));
    const [first, ...others] = world.actors;
    first.phone.add('A').add('B').add('C');
    for (const other of others) await other.meet(first, WAYS.sync);
    for (const actor of world.actors) actor.phone.add('N').now = ms(0);

    const kinds = [...Object.keys(STEPS), 'tap', 'tap', 'meet'];
    for (let step = 0; step < 70; step++) {
      const [actor, kind] = [pick(world.actors), pick(kinds)];
      const facts = await STEPS[kind](actor, { pick, next });
      if (facts && next() < 250) {
        actor.phone.undo();
        for (const fact of facts) actor.facts.delete(fact);
      }
      await expectBoard(actor, `after step ${step}, ${kind}`);
      if (step % 10 === 9) await expectHistory(actor);
    }

    for (const [to, from] of [
      [0, 1],
      [2, 0],
      [1, 2],
      [0, 2],
    ]) {
      await world.actors[to].meet(world.actors[from], pick(Object.values(WAYS)));
    }
    expect(visible(first.facts).length).to.be.above(10);
    for (const actor of world.actors) {
      expect(actor.facts.isSupersetOf(first.facts)).to.equal(true);
      await expectBoard(actor, 'at the end');
      await expectHistory(actor);
      expect(await indexAfter(actor.phone, 'all')).to.eql(await indexAfter(actor.phone, 'rebuild'));
    }
  });
}
