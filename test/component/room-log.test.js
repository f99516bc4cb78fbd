// What leaves a phone for a shared game's room, and what a phone lets in from there.
import { expect } from 'chai';
import { press, start } from '../../src/core/game/play/actions.ts';
import { currentMatch } from '../../src/core/game/play/game.ts';
import { createGame } from '../../src/core/game/play/lifecycle.ts';
import { parseSetup } from '../../src/core/game/rules/setup.ts';
import { undo } from '../../src/core/sessions/actions.ts';
import { RoomLog } from '../../src/sync/room/room-log.ts';
import { Phone } from '../support/phone.js';

let host, guest, game, seats, secret;

const matchOn = (phone) => currentMatch(phone.state);
const play = (phone, gesture) => phone.commit(gesture(matchOn(phone), phone.moment));
const create = (phone, players) => {
  const setup = parseSetup(new Map(Object.entries({ tc: '300', players })));
  return play(
    phone.commit(createGame(phone.state, setup, '2026-03-02 09:00', phone.moment)),
    start,
  );
};

function enter(phone, isHost, games) {
  const party = { host: isHost, games: () => games, found: (id) => games.push(id) };
  phone.room = new RoomLog(phone.store, party);
}

async function sentBy(phone) {
  await phone.settle();
  const { batches } = await phone.room.batches(() => true);
  return JSON.parse(JSON.stringify([...batches.values()].flat()));
}

async function bring(to, from) {
  await to.settle();
  await to.room.merge(await to.room.unknown(await sentBy(from)));
}

beforeEach(async () => {
  [host, guest] = await Promise.all([Phone.open(), Phone.open()]);
  host.start('Private');
  guest.start('Diary');
  const session = host.session('Private').id;
  secret = { session, interval: host.state.running.get(session).id, step: host.state.done[0].step };
  create(create(host, 'Earlier,Game'), 'Ann,Bob');
  ({ seats } = matchOn(host));
  game = matchOn(host).board.id;
  enter(host, true, [game]);
  enter(guest, false, []);
  await bring(guest, host);
});

it('gives the room this game alone, even from a record that also ends the game before', async () => {
  const earlier = [...host.state.boards.keys()].filter((id) => id !== game);
  const sent = JSON.stringify(await sentBy(host));
  for (const text of ['Private', 'Earlier', secret.session, ...earlier]) {
    expect(sent).not.to.contain(`"${text}"`);
  }
  expect(matchOn(guest).players.map(({ name }) => name)).to.eql(['Ann', 'Bob']);
  expect(await sentBy(guest)).to.eql([]);
});

it('carries presses and undos both ways, and nothing twice', async () => {
  const movers = () => [host, guest].map((phone) => matchOn(phone).progress.table.mover);
  play(guest.at(9.01), press(0));
  await bring(host, guest);
  expect(movers()).to.eql([1, 1]);
  host.commit(undo(host.state, game));
  await bring(guest, host);
  expect(movers()).to.eql([0, 0]);
  for (const phone of [host, guest])
    expect(await phone.room.unknown(await sentBy(host))).to.eql([]);
});

it('lets a guest write to nothing else of the host’s', async () => {
  const [seat] = seats;
  const move = { op: 'play', board: game, event: { kind: 'move', turn: 0 } };
  const record = (ops, more) => ({ v: 1, id: 'guest.1', n: 50, by: 'guest', ops, ...more });
  const [own] = await sentBy(host);
  const outside = {
    'another session': record([{ op: 'stop', ...secret, at: 0 }]),
    'another interval, under a seat': record([{ op: 'stop', ...secret, session: seat, at: 0 }]),
    'an id that the host may yet use': record([
      { op: 'start', session: seat, interval: host.store.newId(), at: 0 },
    ]),
    'another step': record([{ op: 'undo', step: secret.step, n: 1, did: 'press', game }]),
    'a press with something else': record([move, { op: 'board', board: 'main', name: 'Mine' }]),
    'a new game': record([{ op: 'board', board: 'guest.2', game: { seats: [secret.session] } }]),
    'ending the game': record([{ op: 'board', board: game, closed: true }]),
    'deleting a player': record([{ op: 'session', session: seat, deleted: true }]),
    erasing: record([{ op: 'erase', ids: [game] }]),
    restoring: record([{ op: 'restore', records: [record([move])] }]),
    'a setting': record([{ op: 'option', option: 'dayStart', value: 1 }]),
    'an unknown kind': record([move, { op: 'future' }]),
    'a newer format': record([move], { v: 2 }),
    'replacing a record': record([move], { id: secret.step, n: 1, cut: 1 }),
    'the host’s name': record([move], { by: own.by }),
    'a counter that leaves no room': record([move], { n: 8.64e15 }),
  };
  for (const [what, given] of Object.entries(outside)) {
    expect(await host.room.unknown([given]), what).to.eql([]);
  }
  const [admitted] = await host.room.unknown([record([move], { did: 'press', step: secret.step })]);
  expect(admitted).to.include({ game }).and.not.have.property('step');
});

it('lets nobody make a game of a guest’s own board or sessions', async () => {
  const diary = guest.session('Diary').id;
  const setUp = (board, taken) => ({
    v: 1,
    id: `other.${board}`,
    n: 50,
    ops: [{ op: 'board', board, game: { seats: taken } }],
  });
  expect(await guest.room.unknown([setUp('main', []), setUp('new', [diary, 'x'])])).to.eql([]);
  expect(await sentBy(guest)).to.eql([]);
});
