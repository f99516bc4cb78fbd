// A new device fetching a long history, and 500 connected devices hearing of changes.
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Client, sealed } from '../support/sync-api.js';
import { newDatabase } from '../support/sync-database.js';
import { statusOf, submit } from '../support/sync-pages.js';
import { onEachDatabase } from './databases.js';
import { openWith, percentile, row, withPage } from './rig.js';
import { imported, tapped } from './years.js';

const INTERVALS = 100_000;
const DEVICES = 500;

/** From pressing the button, so with the passphrase's work, until all is stored and “Synced”. */
async function secondsToSync(page, action, name) {
  const start = performance.now();
  await submit(page, action, { name });
  await statusOf(page, 'Synced').waitFor();
  return (performance.now() - start) / 1000;
}

async function fetching(url, kind, batches) {
  const up = await withPage(url, async (page) => {
    await openWith(page, batches, '#/sync');
    return secondsToSync(page, 'Create account', kind);
  });
  return withPage(url, async (page) => {
    await openWith(page, [], '#/sync');
    const down = await secondsToSync(page, 'Sign in', kind);
    await page.reload();
    const count = await page.evaluate(async () => {
      const history = await document.querySelector('sw-shell').store.history();
      const span = { from: -Infinity, to: Infinity };
      return (await history.list({ board: '', session: '', text: '', span }, Date.now())).length;
    });
    if (count !== INTERVALS) throw new Error(`${count} of ${INTERVALS} intervals arrived.`);
    const measured = `${down.toFixed(1)} s (sent in ${up.toFixed(1)} s)`;
    return row(`a new device fetches 100,000 ${kind} intervals`, 'under 15 s', measured, down < 15);
  });
}

/** From the start of each upload until each other device has read it from its live channel. */
async function hearing(urls, accounts, perSecond) {
  const devices = [];
  for (let index = 0; index < DEVICES; index++) {
    const url = urls[Math.floor(index / accounts) % urls.length];
    const first = devices[index % accounts];
    devices.push(
      await (first?.another({ url }) ?? new Client(url).signUp(`${index} of ${accounts}`)),
    );
  }
  const [stop, sent, delays, listeners] = [new AbortController(), new Map(), [], []];
  setMaxListeners(0, stop.signal);
  const listen = async (device, channel) => {
    for await (const { write } of channel) {
      const { at, by } = sent.get(write.records[0].id);
      if (by !== device) delays.push(performance.now() - at);
    }
  };
  for (const device of devices) {
    const channel = device.listen(stop.signal);
    await channel.next();
    listeners.push(listen(device, channel).catch(() => undefined));
  }

  // Changes are sent on a schedule, without waiting for earlier ones, so a stall counts in full.
  const [changes, start, uploads] = [10 * perSecond, performance.now(), []];
  for (let index = 0; index < changes; index++) {
    const [at, by] = [start + (index * 1000) / perSecond, devices[(index * 7) % DEVICES]];
    while (performance.now() < at) await sleep(at - performance.now());
    sent.set(`change.${index}`, { at, by });
    uploads.push(by.upload(sealed(`change.${index}`, { bytes: 250 })));
  }
  await Promise.all(uploads);
  const due = changes * (DEVICES / accounts - 1);
  for (let waits = 0; delays.length < due && waits < 100; waits++) await sleep(100);
  stop.abort();
  await Promise.all(listeners);
  if (delays.length !== due) throw new Error(`${delays.length} of ${due} changes were heard.`);
  const ms = percentile(delays, 0.95);
  const who = `500 devices on ${accounts === 1 ? 'one account' : `${accounts} accounts`}`;
  const figure = `${who} get ${perSecond} changes a second, 95th percentile`;
  return row(figure, 'under 250 ms', `${Math.round(ms)} ms`, ms < 250);
}

async function measureOn(cluster, processes) {
  const [database, servers] = [await newDatabase(cluster), []];
  try {
    while (servers.length < processes)
      servers.push(await database.start({ STOPWATCH_SIGNUP: 'open' }));
    const urls = servers.map(({ url }) => url);
    return [
      await hearing(urls, 50, 50),
      await hearing(urls, 1, 5),
      await fetching(urls[0], 'imported', imported(INTERVALS)),
      await fetching(urls[0], 'tapped', tapped(INTERVALS)),
    ];
  } finally {
    for (const server of servers) await server.stop();
    await database.drop();
  }
}

const measure = () => onEachDatabase(measureOn);
export default measure;

if (process.argv[1] === fileURLToPath(import.meta.url)) console.table(await measure());
