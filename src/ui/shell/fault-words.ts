/** Why storage cannot be used, in plain words. */
import type { Fault } from '../../storage/problems.ts';
import { t } from '../../text/message.ts';

export const faultWords = (fault: Fault): string =>
  ({
    full: t('The device’s storage is full.'),
    denied: t('The browser does not allow this site to store data.'),
    silent: t('The browser’s storage does not answer.'),
    closed: t('The browser closed its storage.'),
  })[fault];
