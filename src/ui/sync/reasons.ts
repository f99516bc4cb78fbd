/** The words for why sync or signing in failed, the server's refusals among them. */
import { SyncProblem, type Refusal } from '../../sync/errors.ts';
import { REFUSAL_CODES, type RefusalCode } from '../../sync/protocol.ts';
import { explainWith } from '../../text/explain.ts';
import { t } from '../../text/message.ts';
import '../data/backup-reasons.ts';
import '../data/storage-reasons.ts';

const signInAgain = (): string => t('This needs you to sign in again.');

const refused = ({ status }: Refusal): string =>
  t('The sync server refused the request ({status}).', { status });

export const deadLink = (): string =>
  t(
    'This game link does not work: it is wrong or has expired, or the host has ended or renewed it.',
  );

export const crowded = (): string => t('This game is full. No more phones can join it.');

const REFUSALS: Record<RefusalCode, (refusal: Refusal) => string> = {
  malformed: () =>
    t('The sync server did not understand the request. One of the two may need updating.'),
  'not-found': () => t('The sync server does not offer this. It may need updating.'),
  'too-large': ({ megabytes }) =>
    megabytes === undefined
      ? t('The request is too large for the server, or for a proxy in front of it.')
      : t('The server takes at most {megabytes} MB in one request.', { megabytes }),
  failed: () => t('The server failed. Its log says why.'),
  unavailable: () => t('The server is not ready. Try again in a moment.'),
  'bad-token': signInAgain,
  reused: signInAgain,
  expired: () => t('The sign-in has expired.'),
  'signed-out': () => t('This device has been signed out.'),
  'no-device': () => t('That device is not signed in to this account.'),
  wrong: ({ status }) =>
    status === 403 ? t('The passphrase is wrong.') : t('The account or the passphrase is wrong.'),
  'no-accounts': () =>
    t(
      'This server has no accounts: it is new, or it has lost its data. Create the account, on a device that has your data.',
    ),
  'too-many-attempts': ({ seconds }) =>
    seconds === undefined
      ? t('Too many attempts. Try again later.')
      : t('Too many attempts. Try again in {minutes} min.', { minutes: Math.ceil(seconds / 60) }),
  taken: () => t('That account exists. Sign in, or choose another name.'),
  'sign-up-closed': () => t('Sign-up is closed on this server. Sign in, or ask whoever runs it.'),
  'provider-only': ({ provider }) => providerOnly(provider),
  'bad-invite': () => t('This invitation has been used or has expired. Ask for a new one.'),
  'provider-refused': ({ provider = t('The provider') }) =>
    t('{provider} did not sign you in.', { provider }),
  'provider-away': ({ provider = t('The provider') }) =>
    t('{provider} cannot be reached. Try again later.', { provider }),
  'issuer-slash': ({ issuer = '' }) =>
    t(
      'The server’s issuer setting differs from the provider’s by a trailing slash. Whoever runs the server must set it to {issuer}',
      { issuer },
    ),
  'issuer-differs': ({ issuer = '' }) =>
    t(
      'The server’s issuer setting differs from the provider’s. Whoever runs the server must set it to {issuer}',
      { issuer },
    ),
  restored: () => t('The server has been restored from an older copy.'),
  'account-full': ({ megabytes }) =>
    megabytes === undefined
      ? t(
          'The account is full, so some changes are only on this device. Erase old data, or ask whoever runs the server for more.',
        )
      : t(
          'The account’s {megabytes} MB are full, so some changes are only on this device. Erase old data, or ask whoever runs the server for more.',
          { megabytes },
        ),
  'push-service': ({ origin = '' }) =>
    t(
      'The server does not post to this browser’s push service, {origin}. Whoever runs the server can allow it.',
      { origin },
    ),
  'not-subscribed': refused,
  outdated: refused,
  'too-many-alarms': refused,
  'no-room': deadLink,
  'room-full': crowded,
  'room-busy': () => t('The server is not ready. Try again in a moment.'),
};

export const providerOnly = (provider = t('The provider')): string =>
  t('On this server, accounts are created through {provider} only.', { provider });

export const blockedBy = (status: number): string =>
  status === 403
    ? t(
        'A proxy in front of the sync server refuses this device. It may want you to sign in there.',
      )
    : t('A proxy in front of the sync server wants you to sign in there.');

export const accountGone = (name: string): string =>
  t(
    'The server no longer has the account “{name}”: it was deleted, or the server lost its data. Yours is still here. Create the account again, unless another device has.',
    { name },
  );

export const noServer = (): string => t('This copy of Stopwatch has no sync server.');

explainWith(SyncProblem, {
  refused(refusal) {
    const code = REFUSAL_CODES.find((known) => known === refusal.code);
    return (code ? REFUSALS[code] : refused)(refusal);
  },
  unreachable: () => t('The sync server cannot be reached. Check the connection.'),
  blocked: ({ status }) => blockedBy(status),
  'bad-answer': () => t('The sync server’s answer cannot be understood.'),
  'no-server': noServer,
  'bad-game-link': () => t('This game link is not complete. Ask the host to send it again.'),
  'empty-room': () =>
    t('The game has not arrived from the host’s phone yet. Try again in a moment.'),
  'no-name': () => t('Give the account’s name.'),
  'bad-name': () => t('An account’s name has at most 100 characters, on one line.'),
  'no-passphrase': () => t('Give the passphrase.'),
  'short-passphrase': ({ least }) =>
    t('The passphrase is too short: use at least {least} characters.', { least }),
  'damaged-key': () => t('The account’s key is damaged on the server, and cannot be opened.'),
  'account-gone': ({ name }) => accountGone(name),
  'sign-in-cancelled': signInAgain,
  'change-too-large': ({ megabytes }) =>
    megabytes === undefined
      ? t('A change is too large to sync. The server, or a proxy in front of it, does not take it.')
      : t(
          'A change is too large to sync. The server takes at most {megabytes} MB in one request.',
          { megabytes },
        ),
  incomplete: () =>
    t(
      'The account is full, so some of another device’s changes are missing here. Erase old data, or ask whoever runs the server for more.',
    ),
  'no-push-service': () =>
    t(
      'The browser could not reach its push service. Check the connection, and that the browser’s settings allow push messages.',
    ),
  'subscription-lost': () =>
    t('The browser has ended “Alarms when closed”. Turn it on again in Settings.'),
  'other-account': () => t('The data here now belongs to another account. Sign out and in again.'),
  'storage-changed': () => t('The device’s storage changed during the sync.'),
});
