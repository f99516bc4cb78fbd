/** The words for a backup that cannot be opened, or made. */
import { explainWith } from '../../text/explain.ts';
import { t } from '../../text/message.ts';
import { BackupProblem } from '../../transfer/backup/problems.ts';

explainWith(BackupProblem, {
  'cut-off': () => t('This backup is cut off or damaged: it is not complete JSON.'),
  'encrypted-twice': () => t('This backup was encrypted twice.'),
  insecure: () => t('This needs a secure connection. Open Stopwatch over HTTPS or on localhost.'),
  'needs-passphrase': () => t('This backup is encrypted. Type its passphrase.'),
  'wrong-passphrase': () => t('Wrong passphrase, or the backup was altered or damaged.'),
  newer: ({ version }) =>
    t(
      'This backup is from a newer version of Stopwatch (format {version}). Update the app, then import it.',
      { version },
    ),
  damaged: ({ how }) =>
    ({
      'no-version': t('This backup is damaged or was altered: it has no valid version.'),
      incomplete: t(
        'This backup is damaged or was altered: its checksum, date or records are missing.',
      ),
      checksum: t('This backup is damaged or was altered: its checksum does not match.'),
      date: t('This backup is damaged or was altered: its date is not valid.'),
      nesting: t('This backup is damaged or was altered: it is nested too deeply.'),
    })[how],
  'bad-record': ({ number }) =>
    t('This backup is damaged or was altered: record {number} is not valid.', { number }),
  'bad-field': ({ field }) =>
    t('This encrypted backup is damaged or was altered: its “{field}” is not valid.', { field }),
  'too-many-iterations': ({ iterations }) =>
    t('This backup asks for {iterations} iterations. The most is 10 million.', { iterations }),
});
