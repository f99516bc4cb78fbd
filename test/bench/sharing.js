// A shared game: four phones on a slow network with clocks far apart, and 200 rooms at once.
import { once, setMaxListeners } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { launchOptions } from '../../scripts/browser.js';
import { openRoom, phoneIn } from '../support/rooms.js';
import { button, joinGame, press, shareGame, turnOf, turnsOn } from '../support/shared-game.js';
import { Client, sealed } from '../support/sync-api.js';
import { newDatabase } from '../support/sync-database.js';
import { statusOf, submit } from '../support/sync-pages.js';
import { onEachDatabase } from './databases.js';
import { percentile, PHONE, row } from './rig.js';

const DELAY = 100;
const PLAYERS = ['Ann', 'Bob', 'Cy', 'Di'];
const MINUTES_AHEAD = [0, 10, -10, 20];
const TURNS = 24;
const ROOMS = 200;
const PRESSES_PER_SECOND = 50;

/** A proxy on loopback that holds every byte back, in both directions. */
async function slowWayTo(url) {
  const sockets = new Set();
  const pass = (from, to) => {
    sockets.add(from);
    from.on('data', (bytes) => setTimeout(() => to.write(bytes), DELAY));
    from.on('close', () => setTimeout(() => to.end(), DELAY));
    from.on('error', () => undefined);
  };
  const proxy = createServer({ noDelay: true }, (near) => {
    const far = connect({ host: '127.0.0.1', port: new URL(url).port, noDelay: true });
    pass(near, far);
    pass(far, near);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  const stop = () => [proxy.close(), ...[...sockets].map((socket) => socket.destroy())];
  return { url: `http://127.0.0.1:${proxy.address().port}/`, stop };
}

/** Its wall clock is wrong. The steady one, which notes each touch, is still the machine's. */
async function phoneAhead(browser, baseURL, minutes) {
  const context = await browser.newContext({ baseURL, viewport: PHONE, serviceWorkers: 'block' });
  await context.addInitScript((ms) => {
    const { now } = Date;
    Date.now = () => now() + ms;
    const note = ({ timeStamp }) => (window.touched = performance.timeOrigin + timeStamp);
    addEventListener('pointerdown', note, true);
  }, minutes * 60_000);
  return context.newPage();
}

async function play(browser, url) {
  const phones = await Promise.all(MINUTES_AHEAD.map((ahead) => phoneAhead(browser, url, ahead)));
  const [host] = phones;
  await host.goto('./#/sync');
  await submit(host, 'Create account');
  await statusOf(host, 'Synced').waitFor();
  const link = await shareGame(host, `tc=600&players=${PLAYERS}`);
  await Promise.all(
    phones.slice(1).map((page, index) => joinGame(page, link, `Play as ${PLAYERS[index + 1]}`)),
  );

  // The first touch starts Ann's clock, and each later one ends a turn.
  const touches = [];
  for (let turn = -1; turn < TURNS; turn++) {
    const seat = Math.max(0, turn) % PLAYERS.length;
    if (turn >= 0) await turnOf(phones[seat], PLAYERS[seat]);
    await press(phones[seat], PLAYERS[seat]);
    touches.push(await phones[seat].evaluate(() => window.touched));
  }
  await turnOf(host, 'Ann');
  await button(host, 'Pause game').click();
  for (const page of phones) await button(page, 'Resume game').waitFor();

  const views = await Promise.all(phones.map(turnsOn));
  const lengthOf = (view, turn) => view[PLAYERS[turn % 4]][Math.floor(turn / 4)];
  const worst = (count, of) => Math.max(...Array.from({ length: count }, (_, turn) => of(turn)));
  const apart = worst(TURNS + 1, (turn) => {
    const lengths = views.map((view) => lengthOf(view, turn));
    return Math.max(...lengths) - Math.min(...lengths);
  });
  const error = worst(TURNS, (turn) =>
    Math.abs(lengthOf(views[0], turn) - (touches[turn + 1] - touches[turn])),
  );
  const setting = 'four phones, 100 ms each way, clocks 10 minutes apart';
  return [
    row(`${setting}: they differ by`, '0 ms', `${apart} ms`, apart === 0),
    row(`${setting}: worst error in a turn`, 'under 50 ms', `${error.toFixed(0)} ms`, error < 50),
  ];
}

async function fairness() {
  const database = await newDatabase();
  const server = await database.start();
  const [way, browser] = [await slowWayTo(server.url), await chromium.launch(launchOptions)];
  try {
    return await play(browser, way.url);
  } finally {
    await browser.close();
    way.stop();
    await server.stop();
    await database.drop();
  }
}

/** From the start of each upload until each of the room's other phones has read it. */
async function crowd(urls) {
  const [stop, sent, delays, phones, running] = [new AbortController(), new Map(), [], [], []];
  setMaxListeners(0, stop.signal);
  let host;
  for (let index = 0; index < ROOMS; index++) {
    if (index % 10 === 0) host = await new Client(urls[0]).signUp(`host ${index}`);
    const room = await openRoom(host);
    phones.push(...PLAYERS.map((_, seat) => phoneIn(room, urls[seat % urls.length])));
  }
  // As the app does, a phone opens its channel again when it ends, and fetches what it has missed.
  const listen = async (phone, connected) => {
    let cursor = 0;
    for (;;) {
      for await (const { write, end } of phone.listen(stop.signal)) {
        connected();
        if (end <= cursor) continue;
        const page = write?.from === cursor ? { ...write, end } : await phone.download(cursor);
        cursor = page.end;
        for (const { at, by } of page.records.map(({ id }) => sent.get(id))) {
          if (by !== phone) delays.push(performance.now() - at);
        }
      }
    }
  };
  for (const phone of phones) {
    await new Promise((resolve, reject) => running.push(listen(phone, resolve).catch(reject)));
  }

  // All goes by a schedule, so a stall counts in full. Each phone also asks the time every 10 s.
  const start = performance.now();
  const paced = async (perSecond, send) => {
    const requests = [];
    for (let index = 0; index < 10 * perSecond; index++) {
      const at = start + (index * 1000) / perSecond;
      while (performance.now() < at) await sleep(at - performance.now());
      requests.push(send(phones[(index * 7) % phones.length], `press.${index}`, at));
    }
    await Promise.all(requests);
  };
  await Promise.all([
    paced(phones.length / 10, (phone) => phone.ok('phones')),
    paced(PRESSES_PER_SECOND, (by, id, at) => {
      sent.set(id, { at, by });
      return by.upload(sealed(id, { bytes: 500 }));
    }),
  ]);
  const due = sent.size * (PLAYERS.length - 1);
  for (let waits = 0; delays.length < due && waits < 50; waits++) await sleep(100);
  stop.abort();
  await Promise.all(running);
  if (delays.length !== due) throw new Error(`${delays.length} of ${due} presses were heard.`);
  const ms = percentile(delays, 0.95);
  const figure = `200 rooms of four, ${PRESSES_PER_SECOND} presses a second: a press reaches the others, 95th percentile`;
  return [row(figure, 'under 100 ms', `${Math.round(ms)} ms`, ms < 100)];
}

async function crowdOn(cluster, processes) {
  const [database, servers] = [await newDatabase(cluster), []];
  try {
    while (servers.length < processes) {
      servers.push(await database.start({ STOPWATCH_SIGNUP: 'open' }));
    }
    return await crowd(servers.map(({ url }) => url));
  } finally {
    for (const server of servers) await server.stop();
    await database.drop();
  }
}

export default async () => [...(await fairness()), ...(await onEachDatabase(crowdOn))];
