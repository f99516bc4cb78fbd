/** Recognising what a file is, and reading it. */
import * as v from 'valibot';
import { BackupProblem } from '../backup/problems.ts';
import { BACKUP, BACKUP_VERSION } from '../backup/write-backup.ts';
import { decode } from './decode.ts';
import { decrypt } from '../backup/decryption.ts';
import { ENCRYPTED } from '../backup/encryption.ts';
import { readBackup, type Backup } from '../backup/read-backup.ts';
import { gridOfText } from './formats/csv.ts';
import { isTimeclock, readTimeclock } from './formats/timeclock.ts';
import { isWatson, readWatson } from './formats/watson.ts';
import { isArchive, readWorkbook } from './formats/workbook.ts';
import { ImportProblem } from './reasons.ts';
import { readTable } from './table/read-table.ts';
import type { Choices, Sheet } from './sheet.ts';
import { isTimewarrior, readTimewarrior } from './formats/timewarrior.ts';

export type Reading = Sheet | Backup;

const ours = v.object({
  format: v.picklist([BACKUP, ENCRYPTED]),
  version: v.optional(v.unknown()),
});

/** Tighter than a first bracket, which the title above a table could begin with too. */
const LIKE_JSON = /^\s*(?:\{\s*(?:["}]|$)|\[\s*(?:[[{"\]]|$))/;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (!/"(?:checksum|stopwatch-\w+)"/.test(text.slice(0, 500))) {
      throw new ImportProblem({ kind: 'broken-json' });
    }
    throw new BackupProblem({ kind: 'cut-off' });
  }
}

/** Which of our two formats it is. Throws unless this build can read that version. */
function formatOf(value: unknown): string {
  if (!v.is(ours, value)) {
    throw new ImportProblem({ kind: 'unknown-json' });
  }
  const { format, version } = value;
  if (version === BACKUP_VERSION) return format;
  const isNewer = typeof version === 'number' && version > BACKUP_VERSION;
  throw new BackupProblem(
    isNewer ? { kind: 'newer', version } : { kind: 'damaged', how: 'no-version' },
  );
}

async function readJson(value: unknown, passphrase: string): Promise<Reading> {
  if (isWatson(value)) return readWatson(value);
  if (isTimewarrior(value)) return readTimewarrior(value);
  if (formatOf(value) === BACKUP) return readBackup(value, false);
  const inner = parseJson(decode(await decrypt(value, passphrase)).text);
  if (formatOf(inner) !== BACKUP) throw new BackupProblem({ kind: 'encrypted-twice' });
  return readBackup(inner, true);
}

/** Throws a `Problem` for a file that cannot be used. `report` is told how much is done, up to 1. */
export async function readFile(
  bytes: Uint8Array,
  choices: Choices,
  report: (done: number) => void = () => undefined,
): Promise<Reading> {
  if (isArchive(bytes)) return readWorkbook(bytes, choices, report);
  const { text, codePage } = decode(bytes, choices.codePage);
  if (!/\S/.test(text)) throw new ImportProblem({ kind: 'empty' });
  const reading = LIKE_JSON.test(text)
    ? await readJson(parseJson(text), choices.passphrase)
    : isTimeclock(text)
      ? readTimeclock(text, choices)
      : readTable(gridOfText(text), choices, report);
  return reading.kind === 'sheet' ? { ...reading, codePage } : reading;
}
