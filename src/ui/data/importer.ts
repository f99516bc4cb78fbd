/** One import, from choosing a file through its preview to saving it. */
import type { LogRecord } from '../../core/log/record.ts';
import { findBoard, sessionBoards, sessionsOf } from '../../core/sessions/state.ts';
import { Watchable } from '../../core/watchable.ts';
import { tryRestore, type RestoreOutcome } from '../../storage/restoring.ts';
import { WholeLog, type Shown } from '../../storage/whole-log.ts';
import { listOf } from '../../text/format.ts';
import { plural, t } from '../../text/message.ts';
import { isLocked } from '../../transfer/backup/problems.ts';
import type { Backup } from '../../transfer/backup/read-backup.ts';
import { importParts } from '../../transfer/import/import-ops.ts';
import { planImport, rowsIn, type ImportPlan } from '../../transfer/import/plan-import.ts';
import type { Reading } from '../../transfer/import/read-file.ts';
import { readInWorker } from '../../transfer/import/reader.ts';
import { planRestore, restoreParts, type RestorePlan } from '../../transfer/backup/restore.ts';
import { isUnreadable, isUnsettled } from '../../transfer/import/settled.ts';
import type { Choices, Sheet } from '../../transfer/import/sheet.ts';
import { calendarOf } from '../calendar.ts';
import type { Uses } from '../services.ts';
import './backup-reasons.ts';
import './storage-reasons.ts';
import { noRowText } from './import-reasons.ts';

export type TriedRestore = RestorePlan & { readonly outcome: RestoreOutcome };
export type Plan = ImportPlan | TriedRestore;

export interface Work {
  readonly doing: 'reading' | 'saving';
  /** From 0 to 1, where it is known. */
  readonly done?: number;
}

/** Everything that is to be written, and what to say afterwards. */
interface Outcome {
  readonly records: LogRecord[];
  readonly boards: readonly string[];
  readonly message: string;
  /** What ran in a backup, and until when. */
  readonly shown?: Shown;
}

export const ownZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;

/** A file's name without its extension. */
export const stemOf = ({ name }: File): string => name.replace(/(?<=.)\.\w+$/, '');

export class Importer extends Watchable {
  file: File | undefined;
  choices: Choices = { zone: ownZone(), passphrase: '' };
  /** The name of the board for rows that name none. */
  board = '';
  plan: Plan | undefined;
  work: Work | undefined;
  /** Whether the file is an encrypted backup that has not been opened. */
  locked = false;
  /** Whether what runs in an old backup has been running ever since. */
  stillRunning = false;
  private job: AbortController | undefined;
  private saving: Promise<void> | undefined;

  constructor(private readonly services: Uses<'store' | 'clock' | 'notices' | 'board'>) {
    super();
  }

  get ready(): boolean {
    const { plan } = this;
    if (!plan || this.work) return false;
    return (
      plan.kind === 'backup' || !(isUnsettled(plan.sheet, this.choices) || isUnreadable(plan.sheet))
    );
  }

  async open(file: File): Promise<void> {
    // The next file waits for the one being saved, and does not cancel it.
    if (this.work?.doing === 'saving') await this.saving;
    this.close();
    this.file = file;
    this.board = this.services.board.get().name;
    const { dayStart } = calendarOf(this.services.store.state);
    return this.read({ name: stemOf(file), dayStart });
  }

  /** Reads another sheet of a workbook. What was said about the last does not hold for it. */
  readWorksheet(worksheet: number): Promise<void> {
    const { zone, passphrase, name, dayStart } = this.choices;
    this.choices = { zone, passphrase, name, dayStart };
    return this.read({ worksheet });
  }

  /** Reads the file, again if need be, as the person now says. */
  read(changes: Partial<Choices>): Promise<void> {
    const { file, services } = this;
    this.choices = { ...this.choices, ...changes };
    if (!file) return Promise.resolve();
    services.notices.say('', { quiet: true });
    return this.attempt('reading', async (signal) => {
      const reading = await this.readWithLatestPassphrase(file, signal);
      this.plan = await this.compare(reading, signal);
      this.locked = false;
      if (
        reading.kind === 'sheet' &&
        isUnreadable(reading) &&
        !isUnsettled(reading, this.choices)
      ) {
        services.notices.fail(noRowText(reading));
      } else services.notices.say(t('The preview is ready'), { quiet: true });
    });
  }

  setPassphrase(passphrase: string): void {
    this.choices = { ...this.choices, passphrase };
    this.changed();
  }

  setStillRunning(stillRunning: boolean): Promise<void> {
    const { plan } = this;
    this.stillRunning = stillRunning;
    return this.attempt('reading', async (signal) => {
      if (plan?.kind === 'backup') this.plan = await this.compare(plan.backup, signal);
    });
  }

  setBoard(name: string): void {
    this.board = name;
    this.changed();
  }

  /** Saves what the preview shows, as one undo step. */
  save(): Promise<void> {
    const { plan, services } = this;
    if (!plan || !this.ready) return Promise.resolve();
    this.saving = this.attempt('saving', async (signal) => {
      // Compared again, as another tab may have imported the same file since the preview.
      await services.store.refresh();
      const { records, boards, message, shown } = await (plan.kind === 'sheet'
        ? this.imported(await this.planRows(plan.sheet, signal), signal)
        : this.restored(await this.planBackup(plan.backup, signal), signal));
      const [first] = records;
      signal.throwIfAborted();
      if (first) await new WholeLog(services.store).merge(records, { shown, step: first.id });
      if (signal.aborted) {
        // A transaction under way cannot be called back, but its step can be undone.
        if (first?.did)
          services.store.commit({
            ops: [{ op: 'undo', step: first.id, n: first.n, did: first.did }],
          });
        return;
      }
      this.show(boards);
      this.close();
      services.notices.say(message);
    });
    return this.saving;
  }

  /** Forgets the file and stops whatever is being done with it. */
  close(): void {
    this.job?.abort();
    this.file = this.plan = this.work = this.job = undefined;
    this.choices = { zone: ownZone(), passphrase: this.choices.passphrase };
    this.locked = this.stillRunning = false;
    this.changed();
  }

  private async attempt(doing: Work['doing'], run: (signal: AbortSignal) => Promise<void>) {
    this.job?.abort();
    const { signal } = (this.job = new AbortController());
    this.work = { doing };
    this.changed();
    try {
      await run(signal);
    } catch (error) {
      if (signal.aborted) return;
      if (isLocked(error)) this.locked = true;
      // After a failure to save, the preview stays for another try.
      else if (doing === 'reading') this.close();
      this.services.notices.fail(error);
    }
    if (signal.aborted) return;
    this.work = undefined;
    this.changed();
  }

  private async readWithLatestPassphrase(file: File, signal: AbortSignal): Promise<Reading> {
    const { choices } = this;
    const report = (done: number): void => {
      this.work = { doing: 'reading', done };
      this.changed();
    };
    try {
      return await readInWorker({ file, choices }, report, signal);
    } catch (error) {
      if (!isLocked(error) || choices.passphrase === this.choices.passphrase) throw error;
      return this.readWithLatestPassphrase(file, signal);
    }
  }

  private async compare(reading: Reading, signal: AbortSignal): Promise<Plan> {
    if (reading.kind === 'sheet') return this.planRows(reading, signal);
    const plan = await this.planBackup(reading, signal);
    const { records } = await this.restored(plan, signal);
    const outcome = await tryRestore(this.services.store, records, plan.sessions);
    signal.throwIfAborted();
    return { ...plan, outcome };
  }

  private async planRows(sheet: Sheet, signal: AbortSignal): Promise<ImportPlan> {
    const { store, clock } = this.services;
    const plan = await planImport(sheet, await store.history(), clock.now(), signal);
    signal.throwIfAborted();
    return plan;
  }

  private async planBackup(backup: Backup, signal: AbortSignal): Promise<RestorePlan> {
    const { store, clock } = this.services;
    return planRestore(backup, await new WholeLog(store).here(), clock.now(), signal);
  }

  private async imported(plan: ImportPlan, signal: AbortSignal): Promise<Outcome> {
    const { store } = this.services;
    const { parts, boards } = await importParts(plan, store.state, {
      board: this.board,
      newId: store.newId,
      signal,
    });
    const rows = plan.groups.reduce((sum, group) => sum + rowsIn(group), 0);
    const [known, skipped] = [plan.known.length, plan.sheet.skipped.length];
    const facts = [
      plural(rows, 'Imported {count} interval', 'Imported {count} intervals'),
      ...(known > 0 ? [plural(known, '{count} already here', '{count} already here')] : []),
      ...(skipped > 0 ? [plural(skipped, '{count} skipped', '{count} skipped')] : []),
    ];
    return {
      records: store.stamp(parts, { did: 'import' }),
      boards,
      message: listOf(facts, 'unit'),
    };
  }

  private async restored(plan: RestorePlan, signal: AbortSignal): Promise<Outcome> {
    const { store } = this.services;
    const parts = await restoreParts(plan, {
      stillRunning: this.stillRunning,
      newId: store.newId,
      signal,
    });
    const last = plan.records.reduce((most, { n }) => Math.max(most, n), 0);
    return {
      records: store.stamp(parts, { did: 'restore' }, last),
      boards: [],
      shown: new Map(plan.backup.running.map(({ interval }) => [interval, plan.made])),
      message:
        parts.length > 0
          ? t('Imported the backup')
          : t('Imported nothing: the backup has nothing new'),
    };
  }

  /** Makes sure that the board shown next is one that the data went to, or at least not empty. */
  private show(ids: readonly string[]): void {
    const { store, board } = this.services;
    const { state } = store;
    const boards =
      ids.length > 0
        ? ids.flatMap((id) => findBoard(state, id) ?? [])
        : sessionBoards(state).filter((one) => sessionsOf(state, one).length > 0);
    if (boards[0] && !boards.includes(board.get())) board.choose(boards[0].id);
  }
}
