/** The dialogs of a shared game, which load together when the first is wanted. */
import './join.css';

export { openGuestMenu } from './guest-menu.ts';
export { openShare } from './share-dialog.ts';
