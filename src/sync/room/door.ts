/** What happens outside a room: its host opens and closes it, and a guest looks in before joining. */
import { currentMatch, pastGames, type Listed } from '../../core/game/play/game.ts';
import { fold } from '../../core/log/fold.ts';
import type { LogRecord } from '../../core/log/record.ts';
import { SyncProblem } from '../errors.ts';
import { Http } from '../http.ts';
import { unseal } from '../keys.ts';
import { Done } from '../protocol.ts';
import { Relay } from '../replication/relay.ts';
import { passOf, randomId, ROOM_RECORDS, showPass } from './pass.ts';

/** `account` signs its requests as the host. Returns the link's secret. */
export async function openRoom(account: Http): Promise<string> {
  const secret = randomId();
  const { id, proof } = await passOf(secret);
  await account.json('api/rooms', Done, { body: { id, proof } });
  return secret;
}

export async function closeRoom(account: Http, secret: string): Promise<void> {
  await account.json(`api/rooms/${(await passOf(secret)).id}`, Done, { method: 'DELETE' });
}

/** The game that is played in a room, or was last. It stores nothing. */
export async function lookIn(server: string, secret: string, phone: string): Promise<Listed> {
  const pass = await passOf(secret);
  const http = new Http(server).use(showPass(pass, phone));
  const relay = new Relay(http, new AbortController().signal, ROOM_RECORDS);
  const records: LogRecord[] = [];
  for (let [from, end] = [0, Infinity]; from < end;) {
    const page = await relay.page(undefined, from);
    for (const record of await Promise.all(page.records.map((one) => unseal(pass.key, one)))) {
      if (record?.ops.some(({ op }) => op === 'board' || op === 'session')) records.push(record);
    }
    [from, end] = [page.to, page.end];
  }
  const state = fold(records);
  const game = currentMatch(state) ?? pastGames(state)[0];
  if (!game) throw new SyncProblem({ kind: 'empty-room' });
  return game;
}
