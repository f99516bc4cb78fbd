// A throwaway PostgreSQL cluster on loopback. Run as a script, it runs a command against one.
import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePort } from './free-port.js';

const DEBIAN = '/usr/lib/postgresql';

/** The folder of PostgreSQL's server programs, if they are installed. */
export function postgresPrograms() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  return [
    ...versions.map((one) => join(DEBIAN, one, 'bin')),
    ...process.env.PATH.split(delimiter),
  ].find((folder) => existsSync(join(folder, 'initdb')));
}

export async function startPostgres() {
  const programs = postgresPrograms();
  if (!programs) throw new Error('PostgreSQL is not installed.');
  const folder = mkdtempSync(join(tmpdir(), 'stopwatch-postgres-'));
  const [data, passwordFile] = [join(folder, 'data'), join(folder, 'password')];
  const [password, port] = [randomBytes(16).toString('hex'), await freePort()];
  writeFileSync(passwordFile, password);
  // PostgreSQL refuses to run as root.
  const idOf = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  const user = process.getuid() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : {};
  if (user.uid) for (const path of [folder, passwordFile]) chownSync(path, user.uid, user.gid);
  const run = (program, ...args) =>
    execFileSync(join(programs, program), ['-D', data, ...args], { ...user, cwd: folder });

  const access = ['-U', 'stopwatch', '-A', 'scram-sha-256', '--pwfile', passwordFile];
  run('initdb', ...access, '-E', 'UTF8', '--no-locale', '--no-sync');
  run('pg_ctl', '-w', '-l', 'log', '-o', `-h 127.0.0.1 -p ${port} -k ''`, 'start');
  const stop = () => {
    process.off('exit', stop);
    run('pg_ctl', '-w', '-m', 'immediate', 'stop');
    rmSync(folder, { recursive: true });
  };
  process.on('exit', stop);
  return { url: `postgres://stopwatch:${password}@127.0.0.1:${port}/postgres`, stop };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
  const [command, ...args] = process.argv.slice(2);
  const env = { ...process.env, TEST_DATABASE_URL: (await startPostgres()).url };
  process.exit(spawnSync(command, args, { env, stdio: 'inherit' }).status ?? 1);
}
