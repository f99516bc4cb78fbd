/** The table's dialogs, which load together when the first is wanted. */
import '../game.css';

export { openAdjust } from './adjust-dialog.ts';
export { openMenu } from './menu.ts';
