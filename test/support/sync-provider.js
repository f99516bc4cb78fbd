// A real OpenID Connect provider on loopback. Its page signs in whoever gives a name.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const PAGE = `<!doctype html><title>Provider</title><form method="post">
  <label>User <input name="user"></label><button>Allow</button><button name="deny">Deny</button>`;

async function interact(provider, request, response) {
  if (request.method === 'GET') return response.setHeader('Content-Type', 'text/html').end(PAGE);
  const form = new URLSearchParams(await text(request));
  const finish = (result) => provider.interactionFinished(request, response, result);
  if (form.has('deny')) return finish({ error: 'access_denied' });
  const accountId = form.get('user');
  const grant = new provider.Grant({ accountId, clientId: 'stopwatch' });
  grant.addOIDCScope('openid profile email');
  return finish({ login: { accountId }, consent: { grantId: await grant.save() } });
}

/**
 * Give `env` to the sync server, then `register` the app's address. Until then it is down. It lists
 * `methods` in its metadata, and takes from the client only the `registered` one.
 */
export async function startProvider({
  methods = ['client_secret_basic', 'client_secret_post'],
  registered = 'client_secret_post',
} = {}) {
  let answer = (_, response) => response.writeHead(503).end();
  const server = createServer((...both) => answer(...both)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const secret = 'the client secret';
  const used = [];
  return {
    /** How the client proved itself in each request for a token. */
    used,
    env: {
      STOPWATCH_OIDC_ISSUER: issuer,
      STOPWATCH_OIDC_CLIENT_ID: 'stopwatch',
      STOPWATCH_OIDC_CLIENT_SECRET: secret,
      STOPWATCH_OIDC_NAME: 'Example ID',
    },
    async register(app) {
      const { default: Provider } = await import('oidc-provider');
      const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
      const lasting = ['AccessToken', 'Grant', 'IdToken', 'Interaction', 'Session'];
      const provider = new Provider(issuer, {
        clients: [
          {
            client_id: 'stopwatch',
            client_secret: secret,
            redirect_uris: [app],
            token_endpoint_auth_method: registered,
          },
        ],
        clientAuthMethods: methods,
        jwks: { keys: [privateKey.export({ format: 'jwk' })] },
        cookies: { keys: ['the cookie key'] },
        pkce: { required: () => true },
        features: { devInteractions: { enabled: false } },
        claims: { profile: ['preferred_username'], email: ['email'] },
        conformIdTokenClaims: false,
        ttl: Object.fromEntries(lasting.map((name) => [name, 600])),
        findAccount: (_, accountId) => ({
          accountId,
          claims: () => ({ sub: accountId, preferred_username: `${accountId}@example` }),
        }),
      });
      const callback = provider.callback();
      answer = (request, response) => {
        if (request.url.startsWith('/interaction/')) return interact(provider, request, response);
        if (request.url !== '/token') return callback(request, response);
        used.push(request.headers.authorization ? 'client_secret_basic' : 'client_secret_post');
        // The library takes either method for the other, which many providers do not.
        if (used.at(-1) === registered) return callback(request, response);
        response.writeHead(401, { 'Content-Type': 'application/json' });
        response.end(JSON.stringify({ error: 'invalid_client' }));
      };
    },
    stop: () => server.close().closeAllConnections(),
  };
}

/** Goes through the provider's page without a browser. Returns the address it sends back to. */
export async function visitProvider(start, form) {
  const cookies = new Map();
  let url = new URL(start);
  while (url.origin === new URL(start).origin) {
    const response = await fetch(url, {
      redirect: 'manual',
      headers: { Cookie: [...cookies.values()].join('; ') },
      ...(url.pathname.startsWith('/interaction/') && { method: 'POST', body: form }),
    });
    for (const cookie of response.headers.getSetCookie()) {
      cookies.set(cookie.split('=')[0], cookie.split(';')[0]);
    }
    if (!response.headers.has('Location')) throw new Error(await response.text());
    url = new URL(response.headers.get('Location'), url);
  }
  return url.href;
}
