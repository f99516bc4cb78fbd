/** The sync API: the guards that every request passes, and how failures are answered. */
import { Hono, type Context, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { cors } from 'hono/cors';
import { RETURN_PATH, TIME_HEADER, type Offer } from '../sync/protocol.ts';
import { accountRoutes, type AccountParts } from './accounts/account-routes.ts';
import { signInRoutes, type SignInParts } from './accounts/sign-in-routes.ts';
import { addressOf } from './address.ts';
import { alarmRoutes, type AlarmParts } from './alarms/routes.ts';
import { answers } from './database/database.ts';
import { log, reasonOf } from './log.ts';
import { Refusal } from './refusal.ts';
import { recordRoutes, type RelayParts, type SignedIn } from './relay/routes.ts';
import { hostRoutes, roomRoutes, type RoomParts } from './rooms/routes.ts';
import { MEGABYTE } from './settings.ts';

type Parts = SignInParts & AccountParts & RelayParts & AlarmParts & RoomParts;

/** The most that a request without records or alarms may bring. */
const SMALL_BODY = 20_000;
const ALARMS_BODY = 400_000;
const ROOM_BODY = MEGABYTE;

const limit = (maxSize: number): MiddlewareHandler =>
  bodyLimit({
    maxSize,
    onError() {
      const megabytes = maxSize / MEGABYTE;
      const message = `The server takes at most ${megabytes} MB in one request.`;
      throw new Refusal(413, 'too-large', message, { values: { megabytes } });
    },
  });

const stamp: MiddlewareHandler = async (context, next) => {
  context.header('Cache-Control', 'no-store');
  context.header('X-Content-Type-Options', 'nosniff');
  await next();
  context.res.headers.set(TIME_HEADER, String(Date.now()));
};

function answerFailure(error: Error, context: Context, proxies: number): Response {
  const refusal =
    error instanceof Refusal
      ? error
      : new Refusal(500, 'failed', 'The server failed. Its log says why.', {
          why: reasonOf(error),
        });
  const { status, code, message, extras } = refusal;
  const request = `${context.req.method} ${context.req.path.slice(0, 80)}`;
  const outcome = `${status < 500 ? 'refused' : 'failed'} for ${addressOf(context, proxies)}`;
  log(`${request} ${outcome}: ${status} ${code}: ${extras.why ?? message}`);
  if (status === 401) context.header('WWW-Authenticate', 'Bearer');
  if (extras.values?.seconds) context.header('Retry-After', String(extras.values.seconds));
  return context.json({ code, message, ...extras.values }, status);
}

export function api(parts: Parts): Hono {
  const { database, devices, settings, signUps } = parts;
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

  const app = new Hono().onError((error, context) =>
    answerFailure(error, context, settings.proxies),
  );
  app.get('/server.json', origins, stamp, async (context) =>
    context.json({
      sync: true,
      signUp: await signUps.isOpen(),
      provider: settings.provider?.name,
      providerSignUp: settings.signUp === 'provider' || undefined,
    } satisfies Offer),
  );
  app.use('/api/*', origins, stamp);
  // Two hops, as a sign-in proxy may guard only the pages or only the API.
  app.get(`/${RETURN_PATH}`, stamp, (context) => context.redirect(`api/${RETURN_PATH}`));
  app.get(`/api/${RETURN_PATH}`, (context) => context.redirect('../#/sync'));
  app.get('/api/health', async (context) => {
    await answers(database).catch((error: unknown) => {
      const why = reasonOf(error);
      throw new Refusal(503, 'unavailable', 'The server’s database is away.', { why });
    });
    return context.json({ ok: true });
  });
  app.use('/api/auth/*', limit(SMALL_BODY));
  app.use('/api/account/*', signedIn, limit(SMALL_BODY));
  app.use('/api/records/*', signedIn, limit(settings.bodyBytes));
  app.use('/api/alarms/*', signedIn, limit(ALARMS_BODY));
  app.use('/api/rooms/*', signedIn, limit(SMALL_BODY));
  app.use('/api/room/*', limit(ROOM_BODY));
  app.route('/api/auth', signInRoutes(parts));
  app.route('/api/account', accountRoutes(parts));
  app.route('/api/records', recordRoutes(parts));
  app.route('/api/alarms', alarmRoutes(parts));
  app.route('/api/rooms', hostRoutes(parts));
  app.route('/api/room', roomRoutes(parts));
  app.all('/api/*', () => {
    throw new Refusal(404, 'not-found', 'The sync API has no such request.');
  });
  return app;
}
