// 10,000 alarms that wait on the server, and how late each reaches a push service on loopback.
import { setTimeout as sleep } from 'node:timers/promises';
import { startPushService } from '../support/push-service.js';
import { Client, sealed } from '../support/sync-api.js';
import { newDatabase } from '../support/sync-database.js';
import { percentile, row } from './rig.js';
import { onEachDatabase } from './databases.js';

const [ACCOUNTS, DEVICES, EACH] = [20, 10, 50];
const ALARMS = ACCOUNTS * DEVICES * EACH;
/** They fall due in ten bursts, as alarms at round times would. */
const [BURSTS, BURST_EVERY] = [10, 1000];
const TIME_TO_SCHEDULE = 15_000;
/** The size of a real one, and a real service's delay in answering. */
const [BYTES, ANSWER_MS] = [871, 50];

async function lateness(servers, service) {
  const devices = [];
  for (let account = 0; account < ACCOUNTS; account++) {
    const first = await new Client(servers[0].url).signUp(`account ${account}`);
    for (let count = 0; count < DEVICES; count++) {
      devices.push(await first.another(servers[count % servers.length]));
      await devices.at(-1).subscribe(`${service.origin}/push/${devices.length}`);
    }
  }
  const [start, dues] = [Date.now() + TIME_TO_SCHEDULE, new Map()];
  for (const device of devices) {
    const alarms = Array.from({ length: EACH }, (_, index) => ({
      due: start + (index % BURSTS) * BURST_EVERY,
      sealed: sealed('', { bytes: BYTES }).data,
    }));
    for (const alarm of alarms) dues.set(alarm.sealed, alarm.due);
    await device.schedule(alarms);
  }
  if (Date.now() >= start)
    throw new Error('Scheduling took too long for all to be waiting at once.');
  while (service.posts.length < ALARMS && Date.now() < start + 60_000) await sleep(200);
  // Any that is sent twice has time to show.
  await sleep(1000);
  const bodies = service.posts.map(({ body }) => body.toString('base64'));
  if (bodies.length !== ALARMS || new Set(bodies).size !== ALARMS) {
    throw new Error(`${bodies.length} posts brought ${new Set(bodies).size} of ${ALARMS} alarms.`);
  }
  return service.posts.map(({ at }, index) => at - dues.get(bodies[index]));
}

export default () =>
  onEachDatabase(async (cluster, processes) => {
    const [database, service, servers] = [await newDatabase(cluster), await startPushService(), []];
    service.answer = () => sleep(ANSWER_MS, [201]);
    try {
      const env = { STOPWATCH_SIGNUP: 'open', STOPWATCH_PUSH_ORIGINS: service.origin };
      while (servers.length < processes) servers.push(await database.start(env));
      const ms = percentile(await lateness(servers, service), 0.95);
      const figure =
        '10,000 waiting alarms, due 1,000 at once each second: lateness, 95th percentile';
      return [row(figure, 'under 1 s', `${ms} ms`, ms < 1000)];
    } finally {
      for (const server of servers) await server.stop();
      service.stop();
      await database.drop();
    }
  });
