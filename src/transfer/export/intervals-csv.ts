/** Intervals as CSV, in the columns that docs/data.md describes. */
import { formatDuration, HOUR, MINUTE, SECOND } from '../../core/duration.ts';
import type { State } from '../../core/sessions/state.ts';
import { csvLines, csvText, type CsvRow } from './csv-text.ts';
import { breathe } from '../../core/breathe.ts';
import { MAX_FILE_SIZE, portions } from '../portions.ts';
import type { Exported } from './cut.ts';

const HEADER = ['board', 'session', 'start', 'end', 'seconds', 'duration', 'note'];

const ROWS_AT_ONCE = 2000;

const pad = (value: number): string => String(value).padStart(2, '0');

/** ISO 8601 in this device's time zone, with the offset that held at that time. */
export function localStamp(time: number): string {
  const east = -Math.round(new Date(time).getTimezoneOffset());
  const size = Math.abs(east);
  const offset = `${east < 0 ? '-' : '+'}${pad(Math.floor(size / 60))}:${pad(size % 60)}`;
  return new Date(time + east * MINUTE).toISOString().replace('Z', offset);
}

/** Always with hours: a spreadsheet would read 25:30 as hours and minutes. */
const withHours = (ms: number): string =>
  ms < HOUR ? `0:${formatDuration(ms).padStart(5, '0')}` : formatDuration(ms);

function rowsOf(state: State, interval: Exported): CsvRow[] {
  const session = state.sessions.get(interval.session);
  const board = session && state.boards.get(session.board);
  if (!board || session.deleted) return [];
  const { start, end, note } = interval;
  const ending =
    end === null ? ['', '', ''] : [localStamp(end), (end - start) / SECOND, withHours(end - start)];
  return [[board.name, session.name, localStamp(start), ...ending, note]];
}

/**
 * The intervals of sessions that are not deleted, oldest first. That is one file, unless it would
 * be too large to import.
 */
export async function csvFiles(
  state: State,
  intervals: Iterable<Exported>,
  limit = MAX_FILE_SIZE,
): Promise<{ files: Blob[]; rows: number }> {
  const header = new Blob([csvText([HEADER])]);
  const pieces: Blob[] = [];
  let rows = 0;
  const sorted = [...intervals].sort((a, b) => a.start - b.start);
  for (const some of portions(sorted, ROWS_AT_ONCE)) {
    const lines = some.flatMap((interval) => rowsOf(state, interval));
    pieces.push(new Blob([csvLines(lines)]));
    rows += lines.length;
    if (some.length === ROWS_AT_ONCE) await breathe();
  }
  const groups = [...portions(pieces, limit - header.size, ({ size }) => size)];
  const files = groups.map((group) => new Blob([header, ...group]));
  return { files: files.length > 0 ? files : [header], rows };
}
