/** The browser's offer to install the app. It comes early, so this listens from the start. */
import { Watchable } from '../core/watchable.ts';

declare global {
  interface WindowEventMap {
    beforeinstallprompt: Event & { prompt(): Promise<unknown> };
  }
  interface Navigator {
    /** Only on iPhones and iPads: whether this is the home-screen app. */
    readonly standalone?: boolean;
  }
}

export const isIphone = (): boolean =>
  /iPhone|iPad|iPod/.test(navigator.userAgent) ||
  (navigator.userAgent.includes('Macintosh') && navigator.maxTouchPoints > 1);

export const isInstalled = (): boolean =>
  navigator.standalone === true || matchMedia('(display-mode: standalone)').matches;

export class Install extends Watchable {
  private offer: WindowEventMap['beforeinstallprompt'] | undefined;

  constructor() {
    super();
    addEventListener('beforeinstallprompt', (event) => {
      event.preventDefault();
      this.offer = event;
      this.changed();
    });
    addEventListener('appinstalled', () => this.withdraw());
  }

  get offered(): boolean {
    return this.offer !== undefined;
  }

  prompt(): void {
    void this.offer?.prompt();
    this.withdraw();
  }

  private withdraw(): void {
    this.offer = undefined;
    this.changed();
  }
}
