/** What a running game needs whichever screen shows: its warnings, its flag, and a lit display. */
import { isLow, timeToAlarm } from '../../../core/game/rules/face.ts';
import { currentMatch, positionAt } from '../../../core/game/play/game.ts';
import { dialAt } from '../../../core/game/play/table.ts';
import type { Store } from '../../../storage/store.ts';
import type { Uses } from '../../services.ts';
import { flagFall, warn } from './sounds.ts';

export type AlarmServices = Uses<'store' | 'ticker' | 'notices' | 'sound' | 'screenLock'>;

const watched = new WeakSet<Store>();

/** Starts watching, unless that has been done already. */
export function watchGame({ store, ticker, sound, notices, screenLock }: AlarmServices): void {
  if (watched.has(store)) return;
  watched.add(store);
  /** What was running at the last look. Only a change within one interval is news. */
  let seen: { interval: string; low: boolean } | undefined;

  const look = (now: number): number => {
    const before = seen;
    const match = currentMatch(store.state);
    const position = match && positionAt(match, now);
    seen = undefined;
    screenLock.want('game', position?.phase === 'running');
    if (!match?.open || !position) return Infinity;

    const { phase, table } = position;
    const dial = dialAt(table, table.mover);
    const name = match.players[table.mover]?.name;
    const watching = before?.interval === match.open.id;
    const quiet = document.querySelector('sw-game-table') !== null;
    if (phase === 'flag' && watching) {
      flagFall(sound);
      notices.say(`${name}’s flag has fallen`, { quiet });
    }
    if (phase !== 'running') return Infinity;
    seen = { interval: match.open.id, low: isLow(dial) };
    if (watching && seen.low && !before.low) {
      warn(sound);
      notices.say(`${name} is low on time`, { quiet });
    }
    return now + timeToAlarm(dial);
  };

  const lookNow = (): void => ticker.run(look, { alarm: true });
  store.watch(lookNow);
  lookNow();
}
