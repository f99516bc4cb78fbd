/** Collects what a format finds in a file. */
import { RowProblem, type Remark, type RemarkKind, type Skipped } from './reasons.ts';
import { fitName, matchKey, type Entry, type Group, type Sheet } from './sheet.ts';

const FIRST_ROWS = 5;

/** Sorts rows into groups. */
class Groups {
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

export class SheetBuilder {
  private readonly groups = new Groups();
  private readonly first: Entry[] = [];
  private readonly skipped: Skipped[] = [];
  private readonly remarks = new Map<RemarkKind, Remark>();

  add(entry: Entry, line: number): void {
    this.groups.add(entry, line);
    if (this.first.length < FIRST_ROWS) {
      this.first.push({ ...entry, session: fitName(entry.session) });
    }
  }

  skip(skipped: Skipped): void {
    this.skipped.push(skipped);
  }

  /** Runs the reading of one row, and lists the row as skipped if that throws a `RowProblem`. */
  attempt(place: Omit<Skipped, 'fault'>, read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof RowProblem)) throw error;
      this.skip({ ...place, fault: error.reason });
    }
  }

  remark(kind: RemarkKind, line: number): void {
    const before = this.remarks.get(kind);
    this.remarks.set(kind, { kind, rows: (before?.rows ?? 0) + 1, line: before?.line ?? line });
  }

  sheet(format: Sheet['format'], place: Sheet['place']): Sheet {
    return {
      kind: 'sheet',
      format,
      place,
      groups: this.groups.all,
      first: this.first,
      skipped: this.skipped.sort((a, b) => a.line - b.line),
      remarks: [...this.remarks.values()],
      doubts: {},
      mismatches: [],
      clockChanges: [],
      local: false,
    };
  }
}
