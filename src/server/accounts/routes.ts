/** The routes that sign devices in and out, and those that manage an account. */
import { getConnInfo } from '@hono/node-server/conninfo';
import { Hono, type Context } from 'hono';
import * as v from 'valibot';
import * as protocol from '../../sync/protocol.ts';
import { loginOf, type Account } from './accounts.ts';
import type { Services, SignedIn } from '../api.ts';
import { bodyOf, checked, Refusal } from '../refusal.ts';

const TICKET_SECONDS = 15 * 60;
const Ticket = v.object({ login: v.string() });

/** The client's address. Each proxy appends one; what comes before those, anyone can write. */
function addressOf(context: Context, proxies: number): string {
  const forwarded = proxies > 0 ? context.req.header('X-Forwarded-For') : undefined;
  return forwarded?.split(',').at(-proxies)?.trim() ?? getConnInfo(context).remote.address ?? '';
}

/** These take no access token. */
export function signInRoutes(services: Services): Hono {
  const { accounts, attempts, devices, provider, settings, signer } = services;

  const identify = async (who: protocol.Who): Promise<string> =>
    'name' in who ? loginOf(who.name) : (await signer.verify('ticket', who.ticket, Ticket)).login;

  const grant = async (account: Account, device: protocol.NewDevice): Promise<protocol.Grant> => ({
    account: account.id,
    wrappedKey: account.wrapped_key,
    ...(await devices.add(account.id, device)),
  });

  const routes = new Hono()
    .post('/salt', async (context) => {
      const { who } = await bodyOf(context, protocol.SaltRequest);
      return context.json({ salt: await accounts.salt(await identify(who)) });
    })
    .post('/sign-up', async (context) => {
      const { who, lock, device } = await bodyOf(context, protocol.SignUp);
      await attempts.count('address', addressOf(context, settings.proxies));
      const account = await accounts.create(await identify(who), lock);
      return context.json(await grant(account, device), 201);
    })
    .post('/sign-in', async (context) => {
      const { who, proof, device } = await bodyOf(context, protocol.SignIn);
      const address = addressOf(context, settings.proxies);
      const account = await accounts.prove(await identify(who), proof, address);
      if (!account) throw new Refusal(401, 'wrong', 'The account or the passphrase is wrong.');
      return context.json(await grant(account, device));
    })
    .post('/refresh', async (context) => {
      const { refresh } = await bodyOf(context, protocol.Refresh);
      return context.json(await devices.refresh(refresh));
    })
    .post('/sign-out', async (context) => {
      const { refresh } = await bodyOf(context, protocol.Refresh);
      await devices.signOut(refresh);
      return context.json({});
    });
  if (!provider) return routes;

  return routes
    .post('/provider/start', async (context) => {
      const { redirect } = await bodyOf(context, protocol.ProviderStart);
      return context.json(await provider.start(redirect));
    })
    .post('/provider/finish', async (context) => {
      const { url, flow } = await bodyOf(context, protocol.ProviderFinish);
      const address = addressOf(context, settings.proxies);
      await attempts.count('address', address);
      const { login, name } = await provider.finish(url, flow);
      await attempts.forgive('address', address);
      const ticket = await signer.sign('ticket', { login }, TICKET_SECONDS);
      const hasAccount = (await accounts.find('login', login)) !== undefined;
      return context.json({ ticket, name, hasAccount } satisfies protocol.Identity);
    });
}

export function accountRoutes({ accounts, devices, settings }: Services): Hono<SignedIn> {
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
