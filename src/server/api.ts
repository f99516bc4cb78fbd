/** The sync API: the guards that every request passes, and how failures are answered. */
import { Hono, type Context, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { cors } from 'hono/cors';
import { TIME_HEADER, type Offer } from '../sync/protocol.ts';
import { accountRoutes, signInRoutes } from './accounts/routes.ts';
import type { Accounts } from './accounts/accounts.ts';
import type { Attempts } from './accounts/attempts.ts';
import type { Channels } from './relay/channels.ts';
import type { Caller, Devices } from './accounts/devices.ts';
import type { Provider } from './accounts/provider.ts';
import { recordRoutes } from './relay/routes.ts';
import type { Records } from './relay/records.ts';
import { Refusal } from './refusal.ts';
import { MEGABYTE, type Settings } from './settings.ts';
import type { Signer } from './accounts/signer.ts';

export interface Services {
  readonly settings: Settings;
  readonly signer: Signer;
  readonly attempts: Attempts;
  readonly accounts: Accounts;
  readonly devices: Devices;
  readonly records: Records;
  readonly channels: Channels;
  readonly provider: Provider | undefined;
}

export interface SignedIn {
  Variables: { caller: Caller };
}

/** The most that a request without records may bring. */
const SMALL_BODY = 20_000;

const limit = (maxSize: number): MiddlewareHandler =>
  bodyLimit({
    maxSize,
    onError() {
      const message = `The server takes at most ${maxSize / MEGABYTE} MB in one request.`;
      throw new Refusal(413, 'too-large', message);
    },
  });

const stamp: MiddlewareHandler = async (context, next) => {
  context.header('Cache-Control', 'no-store');
  context.header('X-Content-Type-Options', 'nosniff');
  await next();
  context.res.headers.set(TIME_HEADER, String(Date.now()));
};

function answerFailure(error: Error, context: Context): Response {
  if (error instanceof Refusal) {
    const { status, code, message, headers } = error;
    if (status === 401) context.header('WWW-Authenticate', 'Bearer');
    return context.json({ code, message }, status, headers);
  }
  // Only the message: a database error's other fields may quote the row.
  console.error(`stopwatch: ${context.req.method} ${context.req.path} failed: ${error.message}`);
  return context.json({ code: 'failed', message: 'The server failed. Its log says why.' }, 500);
}

export function api(services: Services): Hono {
  const { accounts, devices, settings } = services;
  const origins = cors({
    origin: [...settings.origins],
    allowHeaders: ['Authorization', 'Content-Type'],
    exposeHeaders: [TIME_HEADER, 'Retry-After'],
    maxAge: 7200,
  });
  const signedIn: MiddlewareHandler<SignedIn> = async (context, next) => {
    const token = /^Bearer (\S+)$/i.exec(context.req.header('Authorization') ?? '')?.[1];
    context.set('caller', await devices.authenticate(token ?? ''));
    await next();
  };

  const app = new Hono().onError(answerFailure);
  app.get('/server.json', origins, stamp, async (context) => {
    const signUp = await accounts.signUpIsOpen();
    return context.json({ sync: true, signUp, provider: settings.provider?.name } satisfies Offer);
  });
  app.use('/api/*', origins, stamp);
  app.use('/api/auth/*', limit(SMALL_BODY));
  app.use('/api/account/*', signedIn, limit(SMALL_BODY));
  app.use('/api/records/*', signedIn, limit(settings.bodyBytes));
  app.route('/api/auth', signInRoutes(services));
  app.route('/api/account', accountRoutes(services));
  app.route('/api/records', recordRoutes(services));
  app.all('/api/*', () => {
    throw new Refusal(404, 'not-found', 'The sync API has no such request.');
  });
  return app;
}
