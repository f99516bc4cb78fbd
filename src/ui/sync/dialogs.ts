/** The rare things done to an account, and the question about another account's data. */
import { html } from 'lit';
import { changePassphrase, deleteAccount } from '../../sync/auth/account.ts';
import type { Connection } from '../../sync/connection.ts';
import type { Attempt, Sync } from '../../sync/sync.ts';
import type { Notices } from '../notices.ts';
import { openDialog, type DialogOptions } from '../parts/dialog.ts';
import { passphraseField } from './passphrase-field.ts';

export const askAboutData: Attempt['decide'] = (previous, next) =>
  new Promise((resolve) => {
    openDialog({
      title: 'Data from another account',
      body: (dialog) =>
        html`<p>
            This device holds data from ${previous === next ? 'an earlier' : 'the'} account
            “<bdi>${previous}</bdi>”. Nothing has been sent to “<bdi>${next}</bdi>” yet.
          </p>
          <button type="button" @click=${() => dialog.attempt(() => resolve('add'))}>
            Add it to “${next}”
          </button>
          <button
            type="button"
            class="danger"
            @click=${() => dialog.attempt(() => resolve('remove'))}
          >
            Remove it from this device
          </button>
          <p class="hint">
            Removing leaves the other account as it is. What never reached that account is gone for
            good, unless you export a backup first.
          </p>`,
      closed: () => resolve(undefined),
    });
  });

/** A dialog that makes way for the sign-in prompt. Its request waits, and reports when it ends. */
function openAccountDialog(
  sync: Sync,
  notices: Notices,
  options: Required<Pick<DialogOptions, 'title' | 'body' | 'submit'>>,
): void {
  let open = true;
  const stopWatching = sync.watch(() => sync.signIn?.tokens ?? dialog.close());
  const dialog = openDialog({
    ...options,
    submit: {
      ...options.submit,
      async run(field, event) {
        try {
          await options.submit.run(field, event);
        } catch (error) {
          if (open) throw error;
          notices.fail(error);
        }
      },
    },
    closed() {
      open = false;
      stopWatching();
    },
  });
}

export function openChangePassphrase(
  sync: Sync,
  notices: Notices,
  { http, signIn }: Connection,
): void {
  openAccountDialog(sync, notices, {
    title: 'Change passphrase',
    body: () =>
      html`${passphraseField('Current passphrase')}
        ${passphraseField('New passphrase', { isNew: true })}
        <p class="hint">
          Nobody can recover a lost passphrase. Your other devices stay signed in until you revoke
          them.
        </p>`,
    submit: {
      label: 'Change',
      async run(field) {
        await changePassphrase(
          http,
          signIn.key,
          field('Current passphrase'),
          field('New passphrase'),
        );
        notices.say('Passphrase changed');
      },
    },
  });
}

export function openDeleteAccount(sync: Sync, notices: Notices, { http }: Connection): void {
  openAccountDialog(sync, notices, {
    title: 'Delete account',
    body: () =>
      html`<p>
          This removes the account and all its data from the server, and signs out every device. It
          cannot be undone. Each device keeps its own copy.
        </p>
        ${passphraseField('Passphrase')}`,
    submit: {
      label: 'Delete for good',
      danger: true,
      async run(field) {
        await deleteAccount(http, field('Passphrase'));
        await sync.vault.clear();
        notices.say('Account deleted. Your data is still on this device.');
      },
    },
  });
}
