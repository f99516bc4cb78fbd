/** The rare things done to an account, and the question about another account's data. */
import { html } from 'lit';
import { changePassphrase, deleteAccount } from '../../sync/auth/account.ts';
import type { Connection } from '../../sync/connection.ts';
import type { Attempt, Sync } from '../../sync/sync.ts';
import { t } from '../../text/message.ts';
import type { Notices } from '../notices.ts';
import { openDialog, type DialogOptions } from '../parts/dialog.ts';
import { passphraseField } from './fields.ts';
import { listOf } from '../../text/format.ts';

export const askAboutData: Attempt['decide'] = (previous, next) =>
  new Promise((resolve) => {
    openDialog({
      title: t('Data from another account'),
      body: (dialog) =>
        html`<p>
            ${
              previous === next
                ? t(
                    'This device holds data from an earlier account “{name}”. Nothing has been sent to the new one yet.',
                    { name: next },
                  )
                : t(
                    'This device holds data from the account “{previous}”. Nothing has been sent to “{next}” yet.',
                    { previous, next },
                  )
            }
          </p>
          <button type="button" @click=${() => dialog.attempt(() => resolve('add'))}>
            ${t('Add it to “{name}”', { name: next })}
          </button>
          <button
            type="button"
            class="danger"
            @click=${() => dialog.attempt(() => resolve('remove'))}
          >
            ${t('Remove it from this device')}
          </button>
          <p class="hint">
            ${t('Removing leaves the other account as it is. What never reached that account is gone for good, unless you export a backup first.')}
          </p>`,
      closed: () => resolve(undefined),
    });
  });

export const askToErase: Attempt['askToErase'] = (names) =>
  new Promise((resolve) => {
    openDialog({
      title: t('Erase it in the account too?'),
      body: (dialog) =>
        html`<p>
            ${
              names.length > 0
                ? t('Erased on this device, and still in the account: {names}.', {
                    names: listOf(names),
                  })
                : t('Something that was erased on this device is still in the account.')
            }
          </p>
          <button
            type="button"
            class="primary"
            @click=${() => dialog.attempt(() => resolve('keep'))}
          >
            ${t('Keep it, and bring it here')}
          </button>
          <button
            type="button"
            class="danger"
            @click=${() => dialog.attempt(() => resolve('erase'))}
          >
            ${t('Erase it on all devices')}
          </button>`,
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
    title: t('Change passphrase'),
    body: () =>
      html`${passphraseField('current', t('Current passphrase'))}
        ${passphraseField('new', t('New passphrase'), { isNew: true })}
        <p class="hint">
          ${t('Nobody can recover a lost passphrase. Your other devices stay signed in until you revoke them.')}
        </p>`,
    submit: {
      label: t('verb|Change'),
      async run(field) {
        await changePassphrase(http, signIn.key, field('current'), field('new'));
        notices.say(t('Passphrase changed'));
      },
    },
  });
}

export function openDeleteAccount(sync: Sync, notices: Notices, { http }: Connection): void {
  openAccountDialog(sync, notices, {
    title: t('Delete account'),
    body: () =>
      html`<p>
          ${t('This removes the account and all its data from the server, and signs out every device. It cannot be undone. Each device keeps its own copy.')}
        </p>
        ${passphraseField('passphrase', t('Passphrase'))}`,
    submit: {
      label: t('Delete for good'),
      danger: true,
      async run(field) {
        await deleteAccount(http, field('passphrase'));
        await sync.forgetSignIn();
        notices.say(t('Account deleted. Your data is still on this device.'));
      },
    },
  });
}
