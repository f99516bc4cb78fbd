/** The routes that sign devices in and out. They take no access token. */
import { Hono } from 'hono';
import * as v from 'valibot';
import * as protocol from '../../sync/protocol.ts';
import { addressOf } from '../address.ts';
import type { Database } from '../database/database.ts';
import { bodyOf, Refusal } from '../refusal.ts';
import type { Settings } from '../settings.ts';
import { hasAccounts, loginOf, type Account, type Accounts } from './accounts.ts';
import type { Attempts } from './attempts.ts';
import type { Devices } from './devices.ts';
import type { Provider } from './provider.ts';
import type { Person, SignUps } from './sign-ups.ts';
import type { Signer } from './signer.ts';

export interface SignInParts {
  readonly accounts: Accounts;
  readonly attempts: Attempts;
  readonly database: Database;
  readonly devices: Devices;
  readonly provider: Provider | undefined;
  readonly settings: Settings;
  readonly signer: Signer;
  readonly signUps: SignUps;
}

const TICKET_SECONDS = 15 * 60;
const Ticket = v.object({ login: v.string(), name: v.nullish(v.string(), null) });

export function signInRoutes(parts: SignInParts): Hono {
  const { accounts, attempts, database, devices, provider, settings, signer, signUps } = parts;

  const identify = async (who: protocol.Who): Promise<Person> =>
    'name' in who
      ? { login: loginOf(who.name), name: who.name }
      : signer.verify('ticket', who.ticket, Ticket);

  const grant = async (account: Account, device: protocol.NewDevice): Promise<protocol.Grant> => ({
    account: account.id,
    wrappedKey: account.wrapped_key,
    ...(await devices.add(account.id, device)),
  });

  const routes = new Hono()
    .post('/salt', async (context) => {
      const { who } = await bodyOf(context, protocol.SaltRequest);
      return context.json({ salt: await accounts.salt((await identify(who)).login) });
    })
    .post('/sign-up', async (context) => {
      const { who, lock, device, invite } = await bodyOf(context, protocol.SignUp);
      const address = addressOf(context, settings.proxies);
      await attempts.countFrom(address);
      const account = await signUps.create(await identify(who), lock, invite);
      await attempts.welcome(account.login, address);
      return context.json(await grant(account, device), 201);
    })
    .post('/sign-in', async (context) => {
      const { who, proof, device } = await bodyOf(context, protocol.SignIn);
      const { login } = await identify(who);
      const account = await accounts.prove(login, proof, addressOf(context, settings.proxies));
      if (account) return context.json(await grant(account, device));
      throw (await hasAccounts(database.queries))
        ? new Refusal(401, 'wrong', 'The account or the passphrase is wrong.')
        : new Refusal(401, 'no-accounts', 'This server has no accounts.');
    })
    // By the random id, which only the account's own devices know, so it gives no name away.
    .post('/exists', async (context) => {
      const { account } = await bodyOf(context, protocol.AccountQuestion);
      return context.json({ exists: (await accounts.find('id', account)) !== undefined });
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
      const forgive = await attempts.countFrom(addressOf(context, settings.proxies));
      const { login, name } = await provider.finish(url, flow);
      await forgive();
      const ticket = await signer.sign('ticket', { login, name }, TICKET_SECONDS);
      const account = await accounts.find('login', login);
      if (account && account.name !== name) await accounts.rename(account.id, name);
      return context.json({ ticket, name, hasAccount: !!account } satisfies protocol.Identity);
    });
}
