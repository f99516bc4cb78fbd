/** A modal dialog around a form: a sheet on a phone, a panel on a desktop. */
import './forms.css';
import { html, nothing, render } from 'lit';
import { explain } from '../../text/explain.ts';
import { t } from '../../text/message.ts';
import { CLOSE, icon } from './icons.ts';

export interface Dialog {
  close(): void;
  /** Draws the body again. */
  update(): void;
  /** Runs work, then closes. What it throws is shown in the dialog, which then stays open. */
  attempt(work: () => unknown): Promise<void>;
}

export interface DialogOptions {
  readonly title: string;
  /** Shown beside the title. */
  readonly tools?: (dialog: Dialog) => unknown;
  readonly body: (dialog: Dialog) => unknown;
  /** The primary button. `run` gets the value of each named field, and is `attempt`ed. */
  readonly submit?: {
    readonly label: string;
    readonly danger?: boolean;
    readonly run: (field: (name: string) => string, event: Event) => unknown;
  };
  /** Shown below the primary button. */
  readonly footer?: (dialog: Dialog) => unknown;
  readonly closed?: () => void;
}

const screenShown = (): string | undefined => location.hash.split('?')[0];

export function openDialog({ title, tools, body, submit, footer, closed }: DialogOptions): Dialog {
  const element = document.body.appendChild(document.createElement('dialog'));
  let error: string | undefined;
  let working = false;

  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    const data = new FormData(element.querySelector('form') ?? undefined);
    const field = (name: string): string => {
      const value = data.get(name);
      return typeof value === 'string' ? value : '';
    };
    void dialog.attempt(() => submit?.run(field, event));
  };

  const template = (): unknown => html`
    <form novalidate @submit=${onSubmit}>
      <header>
        <h2 dir="auto" tabindex="-1">${title}</h2>
        ${tools?.(dialog)}
        <button type="button" class="quiet round" aria-label=${t('Close')} @click=${dialog.close}>
          ${icon(CLOSE)}
        </button>
      </header>
      ${body(dialog)} ${error ? html`<p role="alert" class="error">${error}</p>` : nothing}
      ${
        submit
          ? html`<button
              class=${submit.danger ? 'primary danger' : 'primary'}
              aria-disabled=${working}
            >
              ${submit.label}
            </button>`
          : nothing
      }
      ${footer?.(dialog)}
    </form>
  `;

  const dialog: Dialog = {
    close: () => element.close(),
    update: () => void (element.isConnected && render(template(), element)),
    async attempt(work) {
      if (working) return;
      [working, error] = [true, undefined];
      dialog.update();
      try {
        await work();
        dialog.close();
      } catch (thrown) {
        error = explain(thrown);
      }
      working = false;
      if (!element.open) return;
      dialog.update();
      element.querySelector('[role=alert]')?.scrollIntoView({ block: 'nearest' });
    },
  };

  // It belongs to its screen, and would otherwise stay over the one that Back leads to.
  const screen = screenShown();
  const follow = (): void => void (screenShown() === screen || element.close());
  addEventListener('hashchange', follow);

  element.setAttribute('aria-label', title);
  element.addEventListener('mousedown', ({ target }) => target === element && element.close());
  element.addEventListener('close', () => {
    removeEventListener('hashchange', follow);
    render(nothing, element);
    element.remove();
    // What opened the dialog may be gone, as after a deletion.
    if (document.activeElement === document.body) {
      document.querySelector('main')?.focus({ preventScroll: true });
    }
    closed?.();
  });
  dialog.update();
  element.showModal();
  dispatchEvent(new Event('sw-dialog'));
  // Otherwise the first field would get the focus, and a phone would raise its keyboard.
  if (!element.querySelector('[autofocus]')) element.querySelector('h2')?.focus();
  return dialog;
}

declare global {
  interface WindowEventMap {
    /** A dialog has opened. */
    'sw-dialog': Event;
  }
}
