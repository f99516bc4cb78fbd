/** The routes with which a signed-in device manages its account. */
import { Hono, type Context } from 'hono';
import * as protocol from '../../sync/protocol.ts';
import { addressOf } from '../address.ts';
import { bodyOf, checked, Refusal } from '../refusal.ts';
import type { SignedIn } from '../relay/routes.ts';
import type { Settings } from '../settings.ts';
import type { Accounts } from './accounts.ts';
import type { Devices } from './devices.ts';

export interface AccountParts {
  readonly accounts: Accounts;
  readonly devices: Devices;
  readonly settings: Settings;
}

export function accountRoutes({ accounts, devices, settings }: AccountParts): Hono<SignedIn> {
  /** A token alone cannot lock the owner out. This is a 403, as a new token would not help. */
  async function confirm(context: Context<SignedIn>, proof: string): Promise<string> {
    const { id, login } = await accounts.get(context.var.caller.account);
    if (await accounts.prove(login, proof, addressOf(context, settings.proxies))) return id;
    throw new Refusal(403, 'wrong', 'The passphrase is wrong.');
  }

  return new Hono<SignedIn>()
    .get('/salt', async (context) => {
      const { salt } = await accounts.get(context.var.caller.account);
      return context.json({ salt });
    })
    .post('/passphrase', async (context) => {
      const { proof, lock } = await bodyOf(context, protocol.Relock);
      await accounts.relock(await confirm(context, proof), lock);
      return context.json({});
    })
    .post('/delete', async (context) => {
      const { proof } = await bodyOf(context, protocol.Proof);
      await accounts.delete(await confirm(context, proof));
      return context.json({});
    })
    .get('/devices', async (context) =>
      context.json(await devices.list(context.var.caller.account)),
    )
    .delete('/devices/:id', async (context) => {
      const device = checked(protocol.Id, context.req.param('id'));
      if (await devices.revoke(context.var.caller.account, device)) return context.json({});
      throw new Refusal(404, 'no-device', 'That device is not signed in to this account.');
    });
}
