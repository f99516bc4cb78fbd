// Measuring the server on SQLite with one process, and on PostgreSQL with two.
import { postgresPrograms, startPostgres } from '../support/sync-postgres.js';
import { row } from './rig.js';

const named = (name, rows) => rows.map((one) => ({ ...one, figure: `${name}: ${one.figure}` }));

/** With DATABASE_URL, a measure makes a database of its own in that cluster, and drops it afterwards. */
export async function onEachDatabase(measure) {
  const rows = named('SQLite', await measure('', 1));
  const given = process.env.DATABASE_URL;
  if (!given && !postgresPrograms()) {
    return [...rows, row('PostgreSQL', 'as for SQLite', 'not measured: not installed', false)];
  }
  const cluster = given ? { url: given } : await startPostgres();
  try {
    return [...rows, ...named('PostgreSQL', await measure(cluster.url, 2))];
  } finally {
    cluster.stop?.();
  }
}
