/** Import, export, backups and erasing. */
import './data.css';
import { consume } from '@lit/context';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Clock } from '../../platform/clock.ts';
import type { Store } from '../../storage/store.ts';
import { backupFiles } from '../../transfer/backup/write-backup.ts';
import { boardContext, clockContext, noticesContext, storeContext } from '../context.ts';
import type { CurrentBoard } from '../current-board.ts';
import type { Notices } from '../notices.ts';
import { listen, watch, whileConnected } from '../parts/controllers.ts';
import { valueOf } from '../parts/fields.ts';
import { icon } from '../parts/icons.ts';
import { pageHeader } from '../parts/page.ts';
import '../parts/undo.ts';
import { View } from '../parts/view.ts';
import { chooseToErase, confirmEraseEverything } from './erase.ts';
import { exportCsv } from './export-csv.ts';
import { openTimesheet } from './export-timesheet.ts';
import { importCard } from './import-card.ts';
import { Importer } from './importer.ts';
import { offerFiles } from './offer-file.ts';
import { pastedFile } from './paste.ts';
import { lastBackup, noteBackup } from './reminder.ts';
import { t } from '../../text/message.ts';
import { EVERYTHING } from '../../core/history/selection.ts';
import { dateFormat } from '../../platform/locale.ts';
import { WholeLog } from '../../storage/whole-log.ts';
import { openDeletedItems } from './deleted-items.ts';

const SAVE = 'M12 4v11M7.5 10.5L12 15l4.5-4.5M5 19.5h14';

@customElement('sw-data')
export class DataScreen extends View {
  @consume({ context: storeContext }) store!: Store;
  @consume({ context: clockContext }) clock!: Clock;
  @consume({ context: noticesContext }) notices!: Notices;
  @consume({ context: boardContext }) board!: CurrentBoard;
  @state() private exporting = new Set<'backup' | 'csv'>();
  @state() private revealed = false;
  @state() private dragging = false;
  private readonly importer = new Importer(this);
  private wasLocked = false;
  private shownFile: Importer['file'];

  constructor() {
    super();
    const { importer } = this;
    watch(this, () => [importer]);
    // An import that is being saved goes on, and says when it is done.
    whileConnected(this, () => () => importer.work?.doing === 'saving' || importer.close());
    // The whole window takes a file: beside a smaller target, the browser would leave the app for it.
    listen(this, 'dragover', (event) => {
      this.dragging = event.dataTransfer?.types.includes('Files') ?? false;
      if (this.dragging) event.preventDefault();
    });
    listen(this, 'paste', (event) => {
      const file = pastedFile(event);
      if (file) void importer.open(file);
    });
    listen(this, 'dragleave', () => (this.dragging = false));
    listen(this, 'drop', (event) => {
      this.dragging = false;
      const [file, another] = event.dataTransfer?.files ?? [];
      if (!file) return;
      event.preventDefault();
      if (another) this.notices.fail(t('Drop one file at a time.'));
      else void importer.open(file);
    });
  }

  protected override updated(): void {
    const { locked, file } = this.importer;
    this.toggleAttribute('data-busy', file !== undefined || this.exporting.size > 0);
    // The passphrase and the preview are in different cards, on a phone a screen apart.
    const next = locked ? '#passphrase' : '.data-file h3';
    if (locked !== this.wasLocked) this.querySelector<HTMLElement>(next)?.focus();
    this.wasLocked = locked;
    // A file can be dropped or pasted while its card is scrolled away.
    if (file && file !== this.shownFile) scrollTo(0, 0);
    this.shownFile = file;
  }

  private async export(kind: 'backup' | 'csv', run: () => Promise<void>): Promise<void> {
    if (this.exporting.has(kind)) return;
    this.exporting.add(kind);
    this.requestUpdate();
    await run().catch((error: unknown) => this.notices.fail(error));
    this.exporting.delete(kind);
    this.requestUpdate();
  }

  private exportBackup(): Promise<void> {
    const { store, clock, notices } = this;
    const { passphrase } = this.importer.choices;
    return this.export('backup', async () => {
      const now = clock.now();
      const time = { now, ahead: store.state.frame };
      const files = await backupFiles(await new WholeLog(store).records(), time, passphrase);
      if (!(await offerFiles(files, 'backup', now))) return;
      noteBackup(store.state, now);
      notices.say(passphrase === '' ? t('Exported a backup') : t('Exported an encrypted backup'));
    });
  }

  private exportTable(): Promise<void> {
    return this.export('csv', () => exportCsv(this, EVERYTHING));
  }

  private open(dialog: (services: this) => Promise<void>): void {
    dialog(this).catch((error: unknown) => this.notices.fail(error));
  }

  private onPassphrase(event: Event): void {
    const { importer } = this;
    const before = importer.choices.passphrase;
    importer.setPassphrase(valueOf(event));
    // One that was pasted or filled in is whole, and is tried at once. Typing waits for Enter.
    const after = importer.choices.passphrase;
    const typed =
      event instanceof InputEvent &&
      !event.inputType.includes('Paste') &&
      (event.data?.length ?? 0) <= 1;
    if (importer.locked && after !== before && !typed) void importer.read({});
  }

  private unlock(event: Event): void {
    event.preventDefault();
    if (this.importer.locked) void this.importer.read({});
  }

  protected override render(): TemplateResult {
    const { importer } = this;
    return html`${pageHeader(t('Data'), html`<sw-undo></sw-undo>`)}
      <div class="cards">
        ${importCard(importer, this, this.dragging)}
        <div class="stack">
          ${this.backupCard()}
          <section class="card">
            <h2>${t('Spreadsheet')}</h2>
            <p>
              ${t('The CSV has a row for each interval, and the timesheet has sessions by days. For a part of them, filter in History and export there.')}
            </p>
            <button aria-disabled=${this.exporting.has('csv')} @click=${this.exportTable}>
              ${icon(SAVE)}${t('Export CSV')}
            </button>
            <button @click=${() => openTimesheet(this)}>${t('Export timesheet…')}</button>
          </section>
          <section class="card">
            <h2>${t('Deleted and erased')}</h2>
            <p>${t('What you delete can be brought back at any time. Erasing is for good.')}</p>
            <button @click=${() => this.open(openDeletedItems)}>${t('Deleted items…')}</button>
            <div class="row fill">
              <button class="danger" @click=${() => this.open(chooseToErase)}>
                ${t('Erase a part…')}
              </button>
              <button class="danger" @click=${() => confirmEraseEverything(this)}>
                ${t('Erase everything…')}
              </button>
            </div>
          </section>
        </div>
      </div>`;
  }

  private backupCard(): TemplateResult {
    const { locked, file, choices } = this.importer;
    const last = lastBackup();
    const hint = locked
      ? t('The one that this backup was made with.')
      : choices.passphrase === ''
        ? t('Optional. Empty means not encrypted.')
        : t('Keep it safe: nobody can open the backup without it.');
    return html`<section class="card">
      <h2>${t('Backup')}</h2>
      <p>
        ${t('Everything in one file.')}
        ${last === undefined ? t('None has been made here yet.') : t('Last backup: {time}.', { time: dateFormat({ dateStyle: 'medium', timeStyle: 'short' }).format(last) })}
      </p>
      <form class="data-secret" @submit=${this.unlock}>
        <label for="passphrase">${t('Passphrase')}</label>
        <input
          id="passphrase"
          type=${this.revealed ? 'text' : 'password'}
          autocomplete="off"
          autocapitalize="off"
          autocorrect="off"
          spellcheck="false"
          aria-describedby="passphrase-hint"
          @input=${this.onPassphrase}
        />
        <button type="button" class="quiet" @click=${() => (this.revealed = !this.revealed)}>
          ${this.revealed ? t('Hide') : t('reveal|Show')}
        </button>
        <small id="passphrase-hint">${hint}</small>
        ${locked ? html`<button class="primary">${t('Open backup')}</button>` : nothing}
      </form>
      <button
        class=${file ? '' : 'primary'}
        aria-disabled=${this.exporting.has('backup')}
        @click=${this.exportBackup}
      >
        ${icon(SAVE)}${t('Export backup')}
      </button>
      <p class="hint"><a href="#/sync">${t('Keep several devices in step with sync')}</a></p>
    </section>`;
  }
}

export default (): TemplateResult => html`<sw-data></sw-data>`;

declare global {
  interface HTMLElementTagNameMap {
    'sw-data': DataScreen;
  }
}
