// Real nginx and PgBouncer on loopback, and a line that can go silent. `.ci/postgres` installs them.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { freePort } from '../support/free-port.js';

const accepts = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => resolve(socket.end() && true));
    socket.on('error', () => resolve(false));
  });

/** Runs a program that has its files in a folder of its own, until it listens on the port. */
async function start(program, args, files, port) {
  const folder = mkdtempSync(join(tmpdir(), `stopwatch-${program}-`));
  chmodSync(folder, 0o777);
  const write = (name, text) => writeFileSync(join(folder, name), text);
  for (const [name, text] of Object.entries(files)) write(name, text);
  // PgBouncer refuses to run as root.
  const user = process.getuid() === 0 ? { uid: Number(execFileSync('id', ['-u', 'nobody'])) } : {};
  const env = { PATH: `${process.env.PATH}:/usr/sbin` };
  const child = spawn(program, args(folder), { cwd: folder, env, stdio: 'ignore', ...user });
  const kill = () => child.kill();
  process.once('exit', kill);
  await once(child, 'spawn');
  await expect.poll(() => accepts(port), `${program} listens`).toBe(true);
  return {
    write,
    remove: (name) => rmSync(join(folder, name)),
    async stop() {
      process.off('exit', kill);
      await once((kill(), child), 'exit');
      rmSync(folder, { recursive: true });
    },
  };
}

/**
 * nginx as docs/server.md sets it up, under `/app/`. After `guard()` it gives the `refusal` to
 * whoever lacks the cookie that its sign-in page sets. That page is on another origin.
 */
export async function startNginx(upstream, refusal = 'return 403') {
  const [port, loginPort] = [await freePort(), await freePort()];
  const [url, login] = [`http://127.0.0.1:${port}/app/`, `http://127.0.0.1:${loginPort}/`];
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  const config = `
    daemon off; master_process off; pid nginx.pid; events {}
    http {
      access_log off; ${temporary.map((kind) => `${kind}_temp_path ${kind};`).join(' ')}
      server {
        listen 127.0.0.1:${port};
        root .;
        location /app/ {
          set $stranger "";
          if (-f $document_root/guarded) { set $stranger "guarded$cookie_pass"; }
          if ($stranger = guarded) { set $stranger "refused $http_sec_fetch_mode"; }
          if ($stranger = "refused navigate") { return 302 ${login}?back=$uri; }
          if ($stranger ~ ^refused) { ${refusal.replace('LOGIN', login)}; }
          proxy_pass ${upstream};
          proxy_http_version 1.1;
          proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
          client_max_body_size 16m;
        }
      }
      server {
        listen 127.0.0.1:${loginPort};
        default_type text/html;
        location = / { return 200 '<title>Proxy</title><a href="enter?back=$arg_back">Enter</a>'; }
        location = /enter { add_header Set-Cookie "pass=1"; return 302 http://127.0.0.1:${port}$arg_back; }
      }
    }`;
  const args = (folder) => ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'];
  const nginx = await start('nginx', args, { 'nginx.conf': config }, port);
  return {
    url,
    guard: () => nginx.write('guarded', ''),
    relent: () => nginx.remove('guarded'),
    stop: nginx.stop,
  };
}

const atPort = (url, port) => Object.assign(new URL(url), { port }).href;

/** In transaction mode, handing out its connections in turn so that no session lasts. */
export async function startPgBouncer(url) {
  const { port: upstream, username, password } = new URL(url);
  const port = await freePort();
  const settings = [
    ...['[databases]', `* = host=127.0.0.1 port=${upstream}`, '[pgbouncer]'],
    ...['listen_addr = 127.0.0.1', `listen_port = ${port}`, 'unix_socket_dir ='],
    ...['auth_type = scram-sha-256', 'auth_file = users.txt'],
    ...['pool_mode = transaction', 'server_round_robin = 1'],
  ];
  const files = {
    'bouncer.ini': settings.join('\n'),
    'users.txt': `"${username}" "${password}"\n`,
  };
  const { stop } = await start('pgbouncer', () => ['bouncer.ini'], files, port);
  return { url: atPort(url, port), stop };
}

/** Passes connections on to the database. `silence` does to open ones what a firewall's time-out does. */
export async function startLine(url) {
  const [sockets, passing] = [new Set(), new Set()];
  const server = createServer({ allowHalfOpen: true }, (near) => {
    const far = connect(new URL(url).port, '127.0.0.1');
    const link = { listens: false };
    passing.add(link);
    near.on('data', (bytes) => {
      link.listens ||= bytes.includes('listen stopwatch');
      if (!line.silenceAt || !bytes.includes(line.silenceAt)) return;
      line.silenceAt = undefined;
      passing.delete(link);
    });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from.setNoDelay());
      from.on('data', (bytes) => passing.has(link) && to.write(bytes));
      from.on('end', () => passing.has(link) && to.end()).on('error', () => undefined);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const line = {
    url: atPort(url, server.address().port),
    /** Set it to silence the next connection that sends this text. */
    silenceAt: undefined,
    silence(which = () => true) {
      for (const link of passing) if (which(link)) passing.delete(link);
    },
    stop() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
  return line;
}
