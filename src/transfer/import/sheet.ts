/** The intervals found in a file that is no backup, before they are compared with what is here. */
import { nameKey, shortenName } from '../../core/sessions/names.ts';
import type { Mapping } from './formats/apps.ts';
import type { Unit } from './values/durations.ts';
import type { DateOrder } from './values/timestamps.ts';

/** What the person has said about how to read a file. */
export interface Choices {
  readonly zone: string;
  readonly passphrase: string;
  readonly codePage?: string;
  readonly order?: DateOrder;
  readonly unit?: Unit;
  readonly mapping?: Mapping;
}

/** One session's rows, a list for each column: a million objects would be slow to hand over. */
export interface Group {
  /** Null where the file names none. */
  readonly board: string | null;
  readonly session: string;
  readonly starts: number[];
  /** NaN for a row that is running. */
  readonly ends: number[];
  readonly notes: string[];
  readonly lines: number[];
}

export interface Sheet {
  readonly kind: 'sheet';
  readonly format: string;
  /** What `lines` count. */
  readonly place: 'Line' | 'Entry';
  readonly groups: readonly Group[];
  /** For each row that cannot be read, where it is and why. */
  readonly skipped: readonly string[];
  /** What was assumed in reading it. */
  readonly remarks: readonly string[];
  /** Whether any time was read in the chosen zone. */
  readonly local: boolean;
  /** Whether it is no Unicode, and was read in a code page. */
  readonly legacy?: boolean;
  /** For each thing that the file does not settle, a cell that shows it. */
  readonly doubts: { readonly order?: string; readonly unit?: string };
  /** For a table from no known app. `lacking` says which column is still to be chosen. */
  readonly columns?: {
    readonly names: readonly string[];
    readonly mapping: Mapping;
    readonly lacking: string | undefined;
  };
}

/** A name from a file, as it is stored. */
export const fitName = (text: string): string =>
  // Cut first, as a cell can be as long as the file.
  shortenName(text.trim().slice(0, 2000)) || 'Unnamed';

/** Equal for names that are to be one board, or one session. */
export const matchKey = (text: string): string => nameKey(fitName(text));

export interface Entry {
  readonly board: string;
  readonly session: string;
  readonly start: number;
  readonly end: number | null;
  readonly note: string;
}

/** Sorts rows into groups. */
export class Groups {
  private readonly byKey = new Map<string, Group>();
  /** Spares working out the key for each row. */
  private readonly bySpelling = new Map<string, Group>();

  get all(): Group[] {
    return [...this.byKey.values()];
  }

  add({ board, session, start, end, note }: Entry, line: number): void {
    const spelling = `${board.length} ${board}${session}`;
    const group = this.bySpelling.get(spelling) ?? this.groupFor(board, session);
    this.bySpelling.set(spelling, group);
    group.starts.push(start);
    group.ends.push(end ?? NaN);
    group.notes.push(note);
    group.lines.push(line);
  }

  private groupFor(board: string, session: string): Group {
    const key = JSON.stringify([board && matchKey(board), matchKey(session)]);
    const group = this.byKey.get(key) ?? {
      board: board ? fitName(board) : null,
      session: fitName(session),
      starts: [],
      ends: [],
      notes: [],
      lines: [],
    };
    this.byKey.set(key, group);
    return group;
  }
}
