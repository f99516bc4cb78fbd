/** Which screen the address names. Each folder of `ui` with a `screen.ts` is one, loaded on demand. */
import { LinkProblem, parseLink, type Link } from '../../core/link.ts';
import { Watchable } from '../../core/watchable.ts';
import { recall, remember } from '../../platform/local.ts';
import { t } from '../../text/message.ts';
import sessions from '../sessions/screen.ts';
import type { CommandServices } from './commands.ts';

/** Returns a template with one element. `link` is a new object each time the address changes. */
export type Screen = (link: Link) => unknown;

const HOME = 'sessions';
const COMMANDS = ['start', 'toggle', 'pause'];

const screens = import.meta.glob<Screen>(['../*/screen.ts', '!../sessions/*'], {
  import: 'default',
});

const loaderOf = (path: string): (() => Promise<Screen>) | undefined =>
  path === HOME ? () => Promise.resolve(sessions) : screens[`../${path}/screen.ts`];

export class Router extends Watchable {
  current: { readonly link: Link; readonly screen: Screen } | undefined;
  private visits = 0;

  constructor(private readonly services: CommandServices) {
    super();
  }

  /** Shows what the address asks for. A bad one gets an alert and leaves the screen as it is. */
  async visit(): Promise<void> {
    const visit = ++this.visits;
    if (this.current) this.services.notices.dismiss();
    try {
      await this.show(this.resolve(), visit);
    } catch (error) {
      const path = this.current?.link.path ?? HOME;
      const link = redirect(path);
      if (!this.current) await this.show(link, visit);
      this.services.notices.fail(
        error instanceof LinkProblem
          ? error
          : t('That screen could not be loaded. Reload when online.'),
      );
    }
  }

  private resolve(): Link {
    const link = parseLink(location.hash);
    if (link.path === '') {
      const last = recall('screen') ?? HOME;
      return redirect(loaderOf(last) ? last : HOME);
    }
    const namesBoard = link.path === HOME && link.params.has('board');
    if (!COMMANDS.includes(link.path) && !namesBoard) return link;
    const moment = this.services.moment();
    import('./commands.ts').then(
      ({ obey }) => obey(this.services, link, moment),
      () => this.services.notices.fail(t('That screen could not be loaded. Reload when online.')),
    );
    // The command leaves the browser's history, so that a reload or Back does not repeat it.
    return redirect(HOME);
  }

  private async show(link: Link, visit: number): Promise<void> {
    const load = loaderOf(link.path);
    if (!load) throw new LinkProblem({ kind: 'unknown-screen', path: link.path });
    // The board draws at once, and fills when storage has been read. Other screens wait for that.
    const [screen] = await Promise.all([load(), link.path === HOME || this.services.ready]);
    if (visit !== this.visits) return;
    this.current = { link, screen };
    remember('screen', link.path);
    this.changed();
  }
}

function redirect(path: string): Link {
  history.replaceState(null, '', `#/${path}`);
  return { path, params: new Map() };
}
