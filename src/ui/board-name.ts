import { DEFAULT_BOARD_NAME, type Board } from '../core/sessions/state.ts';
import { t } from '../text/message.ts';

/** A board that nobody has named is stored in English, and shown in the person's language. */
export const boardName = ({ name }: Pick<Board, 'name'>): string =>
  name === DEFAULT_BOARD_NAME ? t('Sessions') : name;
