// Importing, exporting and restoring on a `Device`, as the data screen does them on the store.
import { tombstones } from '../../../src/core/log/erase.ts';
import { readLog } from '../../../src/core/log/restored.ts';
import { bySession } from '../../../src/core/sessions/totals.ts';
import { countedParts } from '../../../src/transfer/export/cut.ts';
import '../../../src/ui/data/backup-reasons.ts';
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
    device.records.push({ v: 1, n: first + index, ops, by: device.name, ...link });
  });
}

export async function importInto(device, content) {
  const { state, now, newId } = device;
  const groups = [...bySession(state, state.recorded.values())];
  const recorded = async () => new Map(groups.map(([{ id }, own]) => [id, own]));
  const plan = await planImport(await read(content), { state, recorded }, now);
  const { parts } = await importParts(plan, state, { board: device.board.name, newId });
  writeStep(device, parts, 'import');
  return { plan, parts };
}

export async function csvOf({ state, now }) {
  const { files } = await csvFiles(state, countedParts(state.intervals.values(), now));
  return textOf(files[0]);
}

export const backupOf = async ({ records, now }, passphrase = '') =>
  textOf((await backupFiles(records, { now }, passphrase))[0]);

export async function restoreInto(device, content, choices) {
  const { records, undone } = readLog(device.records);
  const here = new Set(records.filter(({ step }) => !undone.has(step)).map(({ id }) => id));
  const notInEffect = async (offered) => offered.filter(({ id }) => !here.has(id));
  const erased = tombstones(device.records);
  const backup = await read(content, choices);
  const plan = await planRestore(backup, { state: device.state, erased, notInEffect }, device.now);
  const parts = await restoreParts(plan, { stillRunning: false, newId: device.newId });
  writeStep(device, parts, 'restore', Math.max(0, ...plan.records.map(({ n }) => n)));
  return plan;
}
