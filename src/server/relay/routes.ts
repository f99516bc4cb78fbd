/** The routes that move records. The account is always the token's: no request can name one. */
import { Hono } from 'hono';
import { Inquiry, PageQuery, Upload } from '../../sync/protocol.ts';
import { bodyOf, checked } from '../refusal.ts';
import type { Caller, Channels } from './channels.ts';
import type { Records } from './records.ts';

export interface RelayParts {
  readonly records: Records;
  readonly channels: Channels;
  /** Is told of each live channel as it opens and closes. */
  readonly attendance?: Record<'arrive' | 'leave', (caller: Caller) => Promise<void>>;
}

/** For routes that come after a guard has said who is calling. */
export interface SignedIn {
  Variables: { caller: Caller };
}

export const recordRoutes = ({ records, channels, attendance }: RelayParts): Hono<SignedIn> =>
  new Hono<SignedIn>()
    .get('/', async (context) => {
      const { head, from } = checked(PageQuery, context.req.query());
      return context.json(await records.page(context.var.caller.account, head, from));
    })
    .post('/', async (context) => {
      const upload = await bodyOf(context, Upload);
      return context.json(await records.add(context.var.caller, upload.head, upload.records));
    })
    .post('/lacking', async (context) => {
      const inquiry = await bodyOf(context, Inquiry);
      const { account } = context.var.caller;
      return context.json(await records.lacking(account, inquiry.head, inquiry.records));
    })
    .get('/live', async (context) => {
      const { caller } = context.var;
      await attendance?.arrive(caller);
      // If that cannot be noted, the caller still counts as gone once its right has expired.
      const closed = (): void => void attendance?.leave(caller).catch(() => undefined);
      const stream = channels.open(caller, () => records.latest(caller.account), closed);
      return context.body(stream, 200, {
        'Content-Type': 'text/event-stream',
        // Tells nginx not to hold events back.
        'X-Accel-Buffering': 'no',
      });
    });
