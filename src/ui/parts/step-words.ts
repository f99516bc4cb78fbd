/** What Undo and Redo call a step. Only its tag and its subject's id are stored. */
import type { Step } from '../../core/sessions/state.ts';
import { t } from '../../text/message.ts';
import type { GameStep, SessionStep } from '../../core/log/did.ts';

const ofSessions = (name: string): Record<SessionStep, string> => ({
  add: t('add “{name}”', { name }),
  start: t('start “{name}”', { name }),
  pause: t('pause “{name}”', { name }),
  'pause all': t('pause all'),
  'resume all': t('resume all'),
  move: t('move “{name}”', { name }),
  edit: t('edit “{name}”', { name }),
  reset: t('reset “{name}”', { name }),
  archive: t('archive “{name}”', { name }),
  unarchive: t('bring back “{name}”', { name }),
  delete: t('delete “{name}”', { name }),
  'add board': t('add board “{name}”', { name }),
  'edit board': t('edit board “{name}”', { name }),
  'reset board': t('reset board “{name}”', { name }),
  'edit calendar': t('change when days or weeks start'),
  'delete board': t('delete board “{name}”', { name }),
  'add time to': t('add time to “{name}”', { name }),
  'edit time of': t('edit time of “{name}”', { name }),
  'split time of': t('split time of “{name}”', { name }),
  'delete time of': t('delete time of “{name}”', { name }),
  'bring back': t('bring back “{name}”', { name }),
  'keep time': t('keep the time of “{name}”', { name }),
  'accept loss': t('let the time of “{name}” go', { name }),
  'move to board': t('move “{name}” to another board', { name }),
  merge: t('merge into “{name}”', { name }),
  import: t('step|import'),
  restore: t('step|restore'),
});

const ofGames = (): Record<GameStep, string> => ({
  start: t('start the game'),
  press: t('end the turn'),
  pause: t('pause the game'),
  resume: t('resume the game'),
  'play on': t('play on'),
  pass: t('step|pass'),
  'give turn': t('give the turn'),
  'drop out': t('drop out'),
  rejoin: t('step|rejoin'),
  reorder: t('change the order'),
  'next round': t('start the round'),
  correction: t('adjust the clocks'),
  'save preset': t('save preset'),
  'remove preset': t('remove preset'),
  'delete board': t('delete the game'),
});

/** A step from a newer version may have a tag that has no words here. */
function describe({ did, game }: Step, name: string): string {
  const words = new Map<string, string>(
    Object.entries(game === undefined ? ofSessions(name) : ofGames()),
  );
  return words.get(did) ?? t('a change');
}

export const undoneWords = (step: Step, name: string): string =>
  t('Undone: {step}', { step: describe(step, name) });

export const redoneWords = (step: Step, name: string): string =>
  t('Redone: {step}', { step: describe(step, name) });
