/** Using code that loads on demand, which can fail offline. */
import { t } from '../../text/message.ts';
import type { Notices } from '../notices.ts';

/** Uses a module once it has loaded, or says that it could not be. */
export function whenLoaded<Module>(
  notices: Notices,
  loading: Promise<Module>,
  use?: (module: Module) => void,
): void {
  loading.then(use, () => notices.fail(t('That screen could not be loaded. Reload when online.')));
}

/** For code that nobody asked for. Offline before it was ever cached, the app does without. */
export function ifLoaded<Code>(loading: Promise<Code>, use: (code: Code) => unknown): void {
  loading.then(use, () => undefined);
}
