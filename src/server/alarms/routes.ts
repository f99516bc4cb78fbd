/** The routes for alarms that reach a closed app. */
import { Hono } from 'hono';
import { Schedule, Subscription, type Subscribers } from '../../sync/alarms-protocol.ts';
import { Id } from '../../sync/protocol.ts';
import type { Devices } from '../accounts/devices.ts';
import { bodyOf, checked, Refusal } from '../refusal.ts';
import type { SignedIn } from '../relay/routes.ts';
import type { Settings } from '../settings.ts';
import { isPushService } from './allowed.ts';
import type { Dispatcher } from './dispatcher.ts';
import type { Subscriptions } from './subscriptions.ts';
import type { Vapid } from './vapid.ts';

export interface AlarmParts {
  readonly devices: Devices;
  readonly dispatcher: Dispatcher;
  readonly settings: Settings;
  readonly subscriptions: Subscriptions;
  readonly vapid: Vapid;
}

export function alarmRoutes(parts: AlarmParts): Hono<SignedIn> {
  const { devices, dispatcher, settings, subscriptions, vapid } = parts;
  return new Hono<SignedIn>()
    .get('/', async (context) => {
      const { account } = context.var.caller;
      await devices.dropLapsed(account);
      const subscribers = await subscriptions.list(account);
      return context.json({ key: vapid.publicKey, subscribers } satisfies Subscribers);
    })
    .post('/subscription', async (context) => {
      const subscription = await bodyOf(context, Subscription);
      if (!isPushService(subscription.endpoint, settings.pushOrigins)) {
        const { origin } = new URL(subscription.endpoint);
        const message = `${origin} is not a push service that this server posts to.`;
        throw new Refusal(403, 'push-service', message, { values: { origin } });
      }
      await subscriptions.add(context.var.caller, subscription);
      return context.json({});
    })
    .delete('/subscription', async (context) => {
      const { account, device } = context.var.caller;
      await subscriptions.remove(account, device);
      return context.json({});
    })
    .post('/devices/:id', async (context) => {
      const device = checked(Id, context.req.param('id'));
      const schedule = await bodyOf(context, Schedule);
      await subscriptions.schedule(context.var.caller.account, device, schedule);
      dispatcher.wake();
      return context.json({});
    });
}
