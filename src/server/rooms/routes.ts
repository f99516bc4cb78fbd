/** A host opens and closes rooms. Whoever has a room's proof uses the relay's routes within it. */
import { Hono } from 'hono';
import { Introduction, NewRoom } from '../../sync/rooms-protocol.ts';
import type { Database } from '../database/database.ts';
import { bodyOf } from '../refusal.ts';
import type { Channels } from '../relay/channels.ts';
import { Records } from '../relay/records.ts';
import { recordRoutes, type SignedIn } from '../relay/routes.ts';
import { Pace } from './pace.ts';
import { Phones } from './phones.ts';
import { noRoom, ROOM_BYTES, type Rooms } from './rooms.ts';

export interface RoomParts {
  readonly database: Database;
  readonly channels: Channels;
  readonly rooms: Rooms;
}

/** The room's id, its proof, and an id that the phone has made up. */
const PASS = /^Bearer ([0-9a-f]{32})\.([0-9a-f]{64})\.([0-9a-f]{32})$/;

export const hostRoutes = ({ rooms }: RoomParts): Hono<SignedIn> =>
  new Hono<SignedIn>()
    .post('/', async (context) => {
      const { id, proof } = await bodyOf(context, NewRoom);
      await rooms.open(context.var.caller.account, id, proof);
      return context.json({});
    })
    .delete('/:id', async (context) => {
      await rooms.close(context.var.caller.account, context.req.param('id'));
      return context.json({});
    });

export function roomRoutes({ database, channels, rooms }: RoomParts): Hono<SignedIn> {
  const [phones, pace] = [new Phones(database), new Pace()];
  const records = new Records(database, ROOM_BYTES);
  return new Hono<SignedIn>()
    .use(async (context, next) => {
      const [, room, proof, phone] = PASS.exec(context.req.header('Authorization') ?? '') ?? [];
      if (!room || !proof || !phone) throw noRoom();
      await rooms.prove(room, proof);
      pace.count(room);
      context.set('caller', await phones.admit(room, phone));
      await next();
    })
    .get('/phones', async (context) =>
      context.json({ phones: await phones.present(context.var.caller.account) }),
    )
    .post('/phones', async (context) => {
      await phones.introduce(context.var.caller, (await bodyOf(context, Introduction)).sealed);
      return context.json({});
    })
    .route('/records', recordRoutes({ records, channels, attendance: phones }));
}
