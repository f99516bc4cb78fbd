// What happens when two devices' records meet, on real IndexedDB, by sync and by backup.
import { expect } from 'chai';
import { values } from 'idb-keyval';
import { overlapOf } from '../../src/core/history/corrections.ts';
import {
  addBoard,
  deleteBoard,
  mergeSessions,
  moveToBoard,
} from '../../src/core/sessions/edits.ts';
import { acceptLoss, keepTime } from '../../src/core/sessions/lost-time.ts';
import { clearDevice } from '../../src/storage/erasing.ts';
import { hour, Phone, WAYS } from '../support/phone.js';
import { saveForm } from '../support/session-form.js';
import { HOUR, MINUTE } from '../support/time.js';

let a, b;
beforeEach(async () => ([a, b] = await Promise.all([Phone.open(), Phone.open()])));

const stored = async ({ store }) =>
  JSON.stringify(await values(store.log.database.store()), (_, value) =>
    value instanceof Map || value instanceof Set ? [...value] : value,
  );

for (const [way, bring] of Object.entries(WAYS)) {
  describe(`through ${way}`, () => {
    async function meet(at) {
      if (at) for (const phone of [a, b]) phone.at(at);
      for (const [to, from] of [
        [a, b],
        [b, a],
        [a, b],
      ])
        await bring(to, from);
    }
    async function expectBoth(totals) {
      for (const phone of [a, b, await a.reopened()]) expect(phone.totals).to.eql(totals);
    }

    it('correcting one interval gives another its time back', async () => {
      a.time('Work', 9, 19);
      b.time('Work', 11, 14);
      await meet(20);
      await expectBoth({ Work: 10 * HOUR });
      await a.edit((await a.intervals())[0], { end: hour(10) });
      await meet();
      await expectBoth({ Work: 4 * HOUR });
    });

    it('an overlap counts once, whatever was tapped before', async () => {
      await bring(b, a.add('Work'));
      a.time('Work', 9, 10);
      for (const name of 'PQR') b.add(name).undo();
      b.time('Work', 9.5, 10.5);
      await meet(11);
      await expectBoth({ Work: 1.5 * HOUR });
      expect((await b.csv()).map(([, , start, end]) => end - start)).to.eql([HOUR, HOUR / 2]);
    });

    for (const [how, remove] of Object.entries({
      undone: () => a.undo(),
      deleted: () => a.delete('Work'),
    })) {
      it(`time on a session that was ${how} elsewhere stays`, async () => {
        await bring(b, a.add('Work'));
        remove();
        b.time('Work', 9, 12);
        await meet(13);
        await expectBoth({ Work: 3 * HOUR });
      });

      it(`and so does a run that was ${how} elsewhere and paused here`, async () => {
        await bring(b, a.start('Work'));
        remove();
        b.at(12).pause();
        await meet(13);
        await expectBoth({ Work: 3 * HOUR });
      });

      it(`a run that was ${how} elsewhere can be kept`, async () => {
        await bring(b, a.start('Work'));
        remove().at(12);
        await bring(b.at(12), a);
        expect(b.losses.map(({ why, amount }) => [why, amount])).to.eql([['removed', 3 * HOUR]]);
        await b.commit(keepTime(b.state, b.losses[0], b.now)).settle();
        await meet(13);
        await expectBoth({ Work: 4 * HOUR });
      });
    }

    it('a deletion hides what its device had seen, and that can be brought back', async () => {
      await bring(b, a.time('Work', 7, 8));
      a.delete('Work');
      b.time('Work', 9, 12);
      await meet(13);
      await expectBoth({ Work: 3 * HOUR });
      await b.bringBack('Work');
      await meet();
      await expectBoth({ Work: 4 * HOUR });
    });

    it('first boards are one only if their names match', async () => {
      a.time('Call', 9, 10).renameBoard('Client A');
      b.time('Cook', 9, 10).renameBoard('Home');
      await meet(11);
      for (const phone of [a, b]) expect(phone.boards).to.eql(['Client A', 'Home']);
      const c = (await Phone.open()).time('Walk', 9, 10).renameBoard('home');
      await bring(c.at(11), a);
      expect(c.boards).to.have.length(2);
      expect(c.totals).to.eql({ Call: HOUR, Cook: HOUR, Walk: HOUR });
    });

    it('namesakes each bring the total that they showed', async () => {
      a.time('Study', -40, 0);
      b.time('Study', -30, 5).at(6).reset('Study');
      await meet(7);
      await expectBoth({ Study: 40 * HOUR });
      b.reset('Study');
      await meet();
      await expectBoth({ Study: 0 });
    });

    for (const [name, knows, left] of [
      ['Other', true, 10],
      ['Work', true, 11],
      ['Other', false, 10],
      ['Work', false, 11],
    ]) {
      it(`says what a minute of ${name} on a laptop that ${knows ? 'knew' : 'did not know'} took off, and keeps it`, async () => {
        await bring(b, a.add('Work').add('Other'));
        a.start('Work');
        if (knows) await bring(b, a);
        else b.add('P').undo();
        b.time(name, 9 + 10 / 60, 9 + 11 / 60).at(12);
        await bring(a.at(12), b);
        a = await a.reopened();
        expect([a.totals.Work, a.runs('Work')]).to.eql([left * MINUTE, false]);
        expect(a.losses.map(({ amount }) => amount)).to.eql([(180 - left) * MINUTE]);
        await a.commit(keepTime(a.state, a.losses[0], a.now)).settle();
        await meet();
        await expectBoth({ Work: 3 * HOUR, Other: name === 'Other' ? MINUTE : 0 });
        expect([a.runs('Work'), b.runs('Work'), a.losses, b.losses]).to.eql([true, true, [], []]);
      });
    }

    it('the first stop stands, and the later one can be chosen or let go', async () => {
      await bring(b, a.start('Work'));
      a.at(12).pause();
      b.at(10).pause();
      await meet(13);
      await expectBoth({ Work: HOUR });
      await a.commit(acceptLoss(a.losses[0].interval)).settle();
      expect(a.losses).to.eql([]);
      await a.undo().settle();
      await a.commit(keepTime(a.state, a.losses[0], a.now)).settle();
      await meet();
      await expectBoth({ Work: 3 * HOUR });
    });

    it('a clock that is put right moves only what it stamped', async () => {
      await bring(b.at(10.5), a.start('Work').at(9.5));
      b.setClockBack(HOUR);
      await meet();
      await expectBoth({ Work: HOUR / 2 });
    });

    it('a file imported on both counts once, also after a row is edited on one', async () => {
      const rows = [
        [null, 'Work', hour(1), hour(2)],
        [null, 'Work', hour(1), hour(2)],
        [null, 'Work', hour(3), hour(4)],
      ];
      for (const phone of [a, b]) await phone.import(rows);
      await a.edit((await a.intervals())[2], { end: hour(5) });
      await meet();
      await expectBoth({ Work: 4 * HOUR });
    });

    it('moving and merging sessions keeps their time, and can be undone', async () => {
      a.time('P', 1, 3)
        .time('Q', 3, 4)
        .commit(addBoard(a.state, { name: 'Home', parallel: false }, 'home'));
      await a.commit(mergeSessions(a.state, a.session('P'), a.session('Q'), a.now)).settle();
      await a
        .commit(moveToBoard(a.state, a.session('Q'), a.state.boards.get('home'), a.now))
        .settle();
      await meet(9);
      await expectBoth({ Q: 3 * HOUR });
      expect(b.state.boards.get('home').sessions).to.have.length(1);
      await a.undo().undo().settle();
      await meet();
      await expectBoth({ P: 2 * HOUR, Q: HOUR });
    });
  });
}

describe('clocks that disagree, on devices that know by how much', () => {
  it('a pause on a slow one gives the right length on both', async () => {
    [a.offset, b.offset] = [0, -HOUR];
    await b.settle();
    await b.at(8.5).pull(a.start('Work').at(9.5));
    expect(b.totals).to.eql({ Work: HOUR / 2 });
    b.pause().time('Work', 8.75, 9);
    await a.at(10).pull(b);
    for (const phone of [a, b]) expect(phone.totals).to.eql({ Work: 0.75 * HOUR });
    expect((await a.intervals()).map(({ start }) => start)).to.eql([hour(9), hour(9.75)]);
    expect((await b.intervals()).map(({ start }) => start)).to.eql([hour(8), hour(8.75)]);
  });
});

describe('corrections', () => {
  it('time typed over other time counts once, and is marked', async () => {
    a.time('Work', 9, 10).time('Work', 11, 12);
    const entry = { session: a.session('Work'), start: hour(9.5), end: hour(10.5) };
    expect(overlapOf(entry, await a.intervals(), a.now).amount).to.equal(HOUR / 2);
    await a.addInterval('Work', hour(9.5), hour(10.5));
    expect(a.totals).to.eql({ Work: 2.5 * HOUR });
    await a.edit((await a.intervals())[2], { start: hour(8) });
    expect([a.totals, await a.recorded()]).to.eql([{ Work: 4 * HOUR }, { Work: 4 * HOUR }]);
    expect((await a.intervals()).map(({ overlaps }) => !!overlaps)).to.eql([false, true, true]);
  });

  it('a running start moved back over earlier time adds only what is new', async () => {
    a.time('Work', 9, 10).at(11).start('Work').at(12);
    await a.edit((await a.intervals())[1], { start: hour(8) });
    expect((await a.reopened()).at(13).totals).to.eql({ Work: 5 * HOUR });
    expect(a.pause().totals).to.eql({ Work: 4 * HOUR });
    expect((await a.settle()).totals).to.eql({ Work: 4 * HOUR });
  });

  it('imported rows count as their file says, and what is typed over them once', async () => {
    a.time('Work', 1.5, 2.5).at(9);
    const plan = await a.import([
      [null, 'Work', hour(1), hour(3)],
      [null, 'Work', hour(2), hour(4)],
    ]);
    expect([plan.overlapping, a.totals]).to.eql([2, { Work: 5 * HOUR }]);
    await a.addInterval('Work', hour(3), hour(5));
    expect(a.totals).to.eql({ Work: 6 * HOUR });
  });

  it('a split keeps what a reset and a clock set back left', async () => {
    a.time('Work', 8, 9)
      .reset('Work')
      .start('Work')
      .at(9 + 1 / 3)
      .setClockBack(HOUR)
      .at(8 + 2 / 3);
    await a.split(
      (await a.intervals()).find(({ end }) => end === null),
      hour(8 + 1 / 3),
    );
    expect(a.totals).to.eql({ Work: 40 * MINUTE });
    expect(await a.recorded()).to.eql({ Work: 100 * MINUTE });
  });

  for (const deletes of [true, false]) {
    it(`time added after a reset counts, with a future row ${deletes ? 'deleted' : 'left'}`, async () => {
      await a.import([[null, 'Work', hour(500), hour(501)]]);
      if (deletes) await a.deleteInterval((await a.intervals())[0]);
      expect((await a.reset('Work').settle()).totals).to.eql({ Work: 0 });
      await a.at(12).addInterval('Work', hour(10), hour(11));
      expect(a.totals).to.eql({ Work: HOUR });
    });
  }

  it('a form writes only the fields that were changed in it', async () => {
    const was = { name: a.add('Work').session('Work').name };
    const tab = await a.reopened();
    await saveForm(tab, 'Work', { name: 'Job' }, was).settle();
    await a.settle();
    saveForm(a, 'Job', { ...was, color: 'pink' }, was);
    expect(a.session('Job').color).to.equal('pink');
  });
});

describe('importing again', () => {
  const rows = [
    [null, 'Work', hour(1), hour(2)],
    [null, 'Work', hour(3), hour(4)],
  ];

  it('knows rows after a rename, an edit, a split and a move, and puts new ones with them', async () => {
    await a.add('Other').import(rows);
    const [first, second] = await a.intervals();
    await a.edit(first, { session: a.session('Other') });
    await a.split(second, hour(3.5));
    await a.edit((await a.intervals())[1], { start: hour(2.5) });
    a.commit({ ops: [{ op: 'session', session: a.session('Work').id, name: 'Job' }] });
    const { known } = await a.import([...rows, [null, 'Work', hour(5), hour(6)]]);
    expect([known.length, a.totals]).to.eql([2, { Other: HOUR, Job: 2.5 * HOUR }]);
  });

  it('our CSV and then the backup of the same data count once', async () => {
    await a.import([...rows, rows[0]]);
    await a.time('Work', 9, 11).addInterval('Work', hour(8), hour(10));
    a.commit({
      ops: [
        { op: 'board', board: 'g', name: 'Blitz', game: {}, closed: true },
        { op: 'session', session: 'w', board: 'g', name: 'White' },
        { op: 'edit', session: 'w', interval: 'turn', start: hour(5), end: hour(6) },
      ],
    });
    a.start('Work').at(12);
    await b.at(12).import(await a.csv(), 'stopwatch');
    const { preview } = await b.restore(await a.backup());
    expect([b.totals, await b.recorded()]).to.eql([
      { Work: 7 * HOUR },
      { Work: 7 * HOUR, White: HOUR },
    ]);
    expect(preview.sessions.map(({ total }) => total)).to.eql([7 * HOUR, HOUR]);
    expect(b.losses).to.eql([]);
  });
});

describe('backups', () => {
  it('what runs in an old one stops at its time, unless it is said to run on', async () => {
    const file = await a.start('Old').at(10).backup();
    b.at(9 + 504).start('New');
    const { preview } = await b.restore(file);
    expect([preview.sessions[0].total, b.totals.Old, b.runs('New'), b.losses]).to.eql([
      HOUR,
      HOUR,
      true,
      [],
    ]);
    expect((await b.undo().settle()).totals).to.eql({ New: 0 });
    const again = await b.restore(file, { stillRunning: true });
    expect([again.preview.sessions[0].total, b.totals.Old]).to.eql([504 * HOUR, 504 * HOUR]);
  });

  it('undoing one gives back what it ended here', async () => {
    b.start('Mine').at(11);
    await b.restore(await a.at(10).start('Theirs').at(11).backup());
    expect([b.totals, b.losses.length]).to.eql([{ Mine: HOUR, Theirs: HOUR }, 1]);
    await b.undo().settle();
    expect([b.totals, b.runs('Mine'), b.losses]).to.eql([{ Mine: 2 * HOUR }, true, []]);
  });

  it('the preview says what is deleted or lowered', async () => {
    await b.pull(a.time('Gone', 1, 2).time('Less', 2, 3).time('Stays', 3, 4));
    b.at(9).delete('Stays');
    const { preview } = await b.restore(await a.at(9).delete('Gone').reset('Less').backup());
    expect([preview.deleting, preview.staying, preview.lowered]).to.eql([
      ['Gone'],
      ['Stays'],
      [{ name: 'Less', from: HOUR, to: 0 }],
    ]);
  });
});

describe('deleting', () => {
  it('sessions and boards come back, long after and also from a backup', async () => {
    a.time('Work', 1, 2)
      .delete('Work')
      .commit(addBoard(a.state, { name: 'Home', parallel: false }, 'home'));
    a.boardId = 'home';
    a.time('Cook', 2, 4).commit(deleteBoard(a.state, a.board, a.moment));
    for (let turn = 0; turn < 300; turn++)
      a.commit({ did: 'edit', ops: [{ op: 'board', board: 'main' }] });
    await b.restore(await a.backup());
    for (const phone of [await a.reopened(), b]) {
      expect((await phone.deleted()).map(({ name }) => name)).to.eql(['Home', 'Work']);
      await phone.bringBack('Home');
      await phone.bringBack('Work');
      expect([phone.totals, await phone.deleted()]).to.eql([{ Work: HOUR, Cook: 2 * HOUR }, []]);
    }
  });
});

describe('erasing', () => {
  for (const [how, erase] of Object.entries({
    'a session': () => a.erase('Secret'),
    everything: () => a.erase(),
    'this device': async () => clearDevice((await a.settle()).store),
  })) {
    it(`${how} leaves nothing of it, and a backup brings it back once`, async () => {
      a.time('Kept', 1, 2).time('Secret', 2, 4).renameBoard('Own');
      a.commit({ ops: [{ op: 'lap', of: [a.session('Secret').id], note: 'Secret' }] });
      const file = await a.backup();
      await erase();
      expect(await stored(a)).not.to.include('Secret');
      expect((await a.undo().settle()).totals).to.eql(how === 'a session' ? { Kept: HOUR } : {});
      for (const round of [1, 2]) {
        const { records } = await a.restore(file);
        expect([a.totals, a.boards, records.length > 0]).to.eql([
          { Kept: HOUR, Secret: 2 * HOUR },
          ['Own'],
          round === 1,
        ]);
      }
    });
  }

  it('sync does not bring it back, but brings what a backup then restored', async () => {
    await b.pull(a.time('Secret', 1, 2));
    const file = await a.backup();
    await a.erase('Secret');
    await a.pull(b.time('Secret', 3, 4));
    expect(await stored(a)).not.to.include('Secret');
    expect((await a.restore(file)).revived.map(({ name }) => name)).to.eql(['Secret']);
    expect((await b.pull(a)).totals).to.eql({ Secret: HOUR });
  });

  it('a backup never erases', async () => {
    await b.pull(a.time('Secret', 1, 2));
    await a.erase('Secret');
    const c = await Phone.open();
    await c.restore(await a.backup());
    expect((await b.pull(c)).totals).to.eql({ Secret: HOUR });
  });

  it('Undo does not bring back hours that were moved into what is erased', async () => {
    a.time('Kept', 1, 2).add('Secret');
    await a.edit((await a.intervals())[0], { session: a.session('Secret') });
    await a.erase('Secret');
    expect((await a.undo().settle()).totals).to.eql({ Kept: 0 });
  });
});
