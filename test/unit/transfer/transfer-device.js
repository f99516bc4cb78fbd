// Importing, exporting and restoring on a `Device`, as the data screen does them on the store.
import { fold } from '../../../src/core/log/fold.ts';
import { backupFiles } from '../../../src/transfer/backup/write-backup.ts';
import { csvFiles } from '../../../src/transfer/export/intervals-csv.ts';
import { importParts } from '../../../src/transfer/import/import-ops.ts';
import { planImport } from '../../../src/transfer/import/plan-import.ts';
import { readFile } from '../../../src/transfer/import/read-file.ts';
import { planRestore, restoreParts } from '../../../src/transfer/backup/restore.ts';

export const read = (content, choices) =>
  readFile(Buffer.from(content), { zone: 'Europe/Berlin', passphrase: '', ...choices });

/** Each row as its session, its start in UTC, its seconds and its note. */
export const rowsOf = ({ groups }) =>
  groups.flatMap(({ session, starts, ends, notes }) =>
    starts.map((start, row) => [
      session,
      new Date(start).toISOString().replace('.000', ''),
      (ends[row] - start) / 1000,
      notes[row],
    ]),
  );

export const textOf = async (blob) => Buffer.from(await blob.arrayBuffer()).toString();

function writeStep(device, parts, did, after = 0) {
  const first = 1 + Math.max(after, ...device.records.map(({ n }) => n));
  const step = device.newId();
  parts.forEach((ops, index) => {
    const link = index > 0 ? { id: device.newId(), step } : { id: step, did };
    device.records.push({ v: 1, n: first + index, ops, ...link });
  });
}

export async function importInto(device, content) {
  const { state, now, newId } = device;
  const plan = await planImport(await read(content), state, now);
  const { parts } = await importParts(plan, state, { board: device.board.name, newId });
  writeStep(device, parts, 'import');
  return { plan, parts };
}

export async function csvOf({ state, now }) {
  const { files } = await csvFiles(state, state.intervals.values(), now);
  return textOf(files[0]);
}

export const backupOf = async ({ records, now }, passphrase = '') =>
  textOf((await backupFiles(records, now, passphrase))[0]);

export async function restoreInto(device, content, choices) {
  const plan = planRestore(await read(content, choices), device.records, fold(device.records));
  writeStep(device, await restoreParts(plan), 'restore', plan.records.at(-1)?.n);
  return plan;
}
