/** The links that act: `#/start` and `#/pause`. */
import { pause, startNamed, type Moment } from '../../core/sessions/actions.ts';
import { BadInput } from '../../core/bad-input.ts';
import type { Link } from '../../core/link.ts';
import { findNamed } from '../../core/sessions/names.ts';
import { sessionsOf } from '../../core/sessions/state.ts';
import type { Uses } from '../services.ts';

export type CommandServices = Uses<'store' | 'ready' | 'moment' | 'notices' | 'board'>;

/** Carries a command out and says what it did. Never rejects. */
export async function obey(services: CommandServices, link: Link, opened: Moment): Promise<void> {
  try {
    if (window.top !== window) throw new BadInput('This link does nothing inside a frame.');
    let moment = opened;
    // A browser may load an address ahead of time that is then never visited.
    if ('prerendering' in document && document.prerendering) {
      await new Promise((shown) => document.addEventListener('prerenderingchange', shown));
      moment = services.moment();
    }
    await (services.store.opened ? services.store.refresh() : services.ready);
    services.notices.say(
      link.path === 'start' ? start(services, link, moment) : pauseAll(services, moment),
    );
  } catch (error) {
    services.notices.fail(error);
  }
}

function start({ store, board }: Uses<'store' | 'board'>, link: Link, moment: Moment): string {
  const name = link.params.get('name') ?? '';
  if (name.trim() === '') {
    throw new BadInput('This link has no name. It should look like #/start?name=Reading.');
  }
  const started = store.commit(startNamed(store.state, board.get(), name, moment));
  const known = findNamed(sessionsOf(store.state, board.get()), name)?.name ?? name;
  return started ? `Started “${known}”` : `“${known}” is already running`;
}

function pauseAll({ store, board }: Uses<'store' | 'board'>, { at }: Moment): string {
  const running = sessionsOf(store.state, board.get()).filter(({ id }) =>
    store.state.running.has(id),
  );
  store.commit(pause(store.state, board.get().sessions, at));
  if (running.length > 1) return `Paused ${running.length} sessions`;
  return running[0] ? `Paused “${running[0].name}”` : 'Nothing to pause: no session is running';
}
