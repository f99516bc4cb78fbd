/** Reading the timeclock files of Emacs, Ledger and hledger: a line to clock in, and one to clock out. */
import { excerpt, RowProblem, type Side } from '../reasons.ts';
import { SheetBuilder } from '../sheet-builder.ts';
import type { Choices, Sheet } from '../sheet.ts';
import { parseStamp } from '../values/timestamps.ts';
import { Zone } from '../values/zone.ts';

const CLOCKING = /^([iIoO])\s+(\S+\s+\S+)\s*(.*)$/;

/** Comments, and Emacs's lines for a balance and for the hours of a working day. */
const IGNORED = /^(?:$|[;#*]|[bh]\s)/;

export const isTimeclock = (text: string): boolean =>
  /^[io][ \t]+\d{4}[/.-]\d\d?[/.-]\d\d?[ \t]+\d\d?:\d\d/im.test(
    // Not within a cell of a table.
    text.slice(0, 100_000).split(/^(?![iobh]\s|[;#*]|\s).*[,;\t|]/im)[0] ?? '',
  );

interface ClockedIn {
  readonly line: number;
  readonly account: string;
  readonly note: string;
  readonly start: number;
}

/** Two spaces or a tab end the account, and a semicolon begins a comment. */
function fieldsOf(rest: string): { account: string; note: string } {
  const [text = '', ...comment] = rest.split(';');
  const [account = '', ...description] = text.trim().split(/\s\s+|\t/);
  return { account, note: description.join(' ') || comment.join(';').trim() };
}

class Timeclock {
  readonly builder = new SheetBuilder();
  local = false;
  nameless = true;
  /** By account, the latest last. Several can be clocked in at once. */
  private readonly open = new Map<string, ClockedIn>();
  private latest: ClockedIn[] = [];
  private lastOut = 0;
  private readonly zone: Zone;

  constructor(private readonly choices: Choices) {
    this.zone = new Zone(choices.zone);
  }

  read(text: string, line: number): void {
    const [, code, stamp = '', rest = ''] = CLOCKING.exec(text) ?? [];
    if (!code) throw new RowProblem({ kind: 'not-an-entry' });
    if (code.toLowerCase() === 'i') this.clockIn(stamp, rest, line);
    else this.clockOut(stamp, rest, line);
  }

  /** What is clocked in at the end is running, unless something was clocked out after it began. */
  finish(): void {
    for (const clockedIn of this.open.values()) {
      if (clockedIn.line > this.lastOut) this.add(clockedIn, null);
      else this.builder.skip({ line: clockedIn.line, fault: { kind: 'no-clock-out' } });
    }
  }

  private clockIn(stamp: string, rest: string, line: number): void {
    const [start] = this.instantsOf(stamp, 'start');
    const clockedIn = { ...fieldsOf(rest), line, start };
    const forgotten = this.open.get(clockedIn.account);
    if (forgotten) this.builder.skip({ line: forgotten.line, fault: { kind: 'no-clock-out' } });
    this.open.set(clockedIn.account, clockedIn);
    this.latest.push(clockedIn);
  }

  private clockOut(stamp: string, rest: string, line: number): void {
    const named = this.open.get(fieldsOf(rest).account);
    const clockedIn = named ?? this.takeLatest();
    if (!clockedIn) throw new RowProblem({ kind: 'no-clock-in' });
    this.open.delete(clockedIn.account);
    this.lastOut = line;
    const end = this.instantsOf(stamp, 'end').find((instant) => instant >= clockedIn.start);
    if (end === undefined) throw new RowProblem({ kind: 'backwards' });
    // In Emacs, what follows the time is the reason for clocking out.
    const reason = named ? '' : rest.replace(/^;/, '').trim();
    this.add({ ...clockedIn, note: [clockedIn.note, reason].filter(Boolean).join('\n') }, end);
  }

  private takeLatest(): ClockedIn | undefined {
    let last = this.latest.pop();
    while (last && this.open.get(last.account) !== last) last = this.latest.pop();
    return last;
  }

  private add({ account, note, start, line }: ClockedIn, end: number | null): void {
    this.nameless &&= account === '';
    const session = account || (this.choices.name ?? '');
    this.builder.add({ board: '', session, start, end, note }, line);
  }

  private instantsOf(cell: string, side: Side): readonly [number, ...number[]] {
    const { day, time, offset } = (/^\d{4}/.test(cell) && parseStamp(cell, () => 'day')) || {};
    if (day === undefined || time === undefined) {
      throw new RowProblem({ kind: 'bad-time', side, cell: excerpt(cell) });
    }
    if (offset !== undefined) return [day + time - offset];
    this.local = true;
    return this.zone.instantsOf(day + time);
  }
}

export function readTimeclock(text: string, choices: Choices): Sheet {
  const clock = new Timeclock(choices);
  text.split(/\r*\n|\r/).forEach((raw, index) => {
    const [content, line] = [raw.trim(), index + 1];
    if (!IGNORED.test(content)) clock.builder.attempt({ line }, () => clock.read(content, line));
  });
  clock.finish();
  const { builder, local, nameless } = clock;
  return { ...builder.sheet('timeclock', 'line'), local, nameless };
}
