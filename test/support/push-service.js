// A push service on loopback, which also stands in for the browser that subscribed to it.
// It checks the VAPID token (RFC 8292) and decrypts each message (RFC 8291) by its own code.
import { createDecipheriv, createECDH, createPublicKey, hkdfSync, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { jwtVerify } from 'jose';

async function checkToken(authorization, audience) {
  const [, token, key] = /^vapid t=([^,]+), ?k=(\S+)$/.exec(authorization);
  const point = Buffer.from(key, 'base64url');
  const [x, y] = [point.subarray(1, 33), point.subarray(33)].map((one) =>
    one.toString('base64url'),
  );
  const publicKey = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
  const { payload } = await jwtVerify(token, publicKey, { audience, algorithms: ['ES256'] });
  if (!(payload.exp * 1000 < Date.now() + 86_400_000)) throw new Error('It lasts over a day.');
  if (!/^(mailto:|https:)/.test(payload.sub) || /localhost/.test(payload.sub)) {
    throw new Error('Its subject is no contact.');
  }
  return key;
}

function decrypt(body, { pair, auth }) {
  const derive = (secret, salt, info, length) =>
    Buffer.from(hkdfSync('sha256', secret, salt, info, length));
  const [salt, sender, record] = [body.subarray(0, 16), body.subarray(21, 86), body.subarray(86)];
  const info = Buffer.concat([Buffer.from('WebPush: info\0'), pair.getPublicKey(), sender]);
  const secret = derive(pair.computeSecret(sender), auth, info, 32);
  const decipher = createDecipheriv(
    'aes-128-gcm',
    derive(secret, salt, 'Content-Encoding: aes128gcm\0', 16),
    derive(secret, salt, 'Content-Encoding: nonce\0', 12),
  ).setAuthTag(record.subarray(-16));
  const padded = Buffer.concat([decipher.update(record.subarray(0, -16)), decipher.final()]);
  return String(padded.subarray(0, padded.lastIndexOf(2)));
}

/** `answer` may be replaced, to give another status and headers. `posts` lists what came. */
export async function startPushService() {
  const tokens = new Map();
  const server = createServer(async (request, response) => {
    const [body, { headers }] = [await buffer(request), request];
    const post = { at: Date.now(), endpoint: service.origin + request.url, headers, body };
    const { authorization } = headers;
    if (!tokens.has(authorization)) {
      tokens.set(
        authorization,
        checkToken(authorization, service.origin).catch(() => undefined),
      );
    }
    post.key = await tokens.get(authorization);
    service.posts.push(post);
    response.writeHead(...(post.key ? await service.answer(post) : [403])).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const service = {
    origin: `http://127.0.0.1:${server.address().port}`,
    posts: [],
    answer: () => [201],
    /** What a browser gets by subscribing, and what it alone can do with a post. */
    subscribe() {
      const [pair, auth] = [createECDH('prime256v1'), randomBytes(16)];
      const endpoint = `${service.origin}/push/${randomBytes(12).toString('hex')}`;
      const keys = { p256dh: pair.generateKeys('base64url'), auth: auth.toString('base64url') };
      return {
        endpoint,
        keys,
        posts: () => service.posts.filter((post) => post.endpoint === endpoint),
        open: ({ body }) => decrypt(body, { pair, auth }),
      };
    },
    stop: () => server.close().closeAllConnections(),
  };
  return service;
}
