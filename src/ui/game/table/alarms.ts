/** What a game needs whichever screen shows: its warnings, its flag, a lit display, and tidying. */
import { currentMatch, type Match } from '../../../core/game/play/game.ts';
import { positionAt } from '../../../core/game/play/position.ts';
import { moverOf } from '../../../core/game/play/table.ts';
import { tidy } from '../../../core/game/play/tidy.ts';
import { cueBetween, type Cue } from '../../../core/game/rules/cues.ts';
import type { Dial } from '../../../core/game/rules/dial.ts';
import { timeToAlarm } from '../../../core/game/rules/face.ts';
import { onceForAllTabs } from '../../../platform/once.ts';
import type { Store } from '../../../storage/store.ts';
import { t } from '../../../text/message.ts';
import type { Uses } from '../../services.ts';
import { nameOf } from '../names.ts';
import { heldFlag, sharingOf } from '../shared-game.ts';
import { countSecond, flagFall, periodUsed, warn } from './sounds.ts';

export type AlarmServices = Uses<
  'store' | 'ticker' | 'notices' | 'settings' | 'sound' | 'screenLock'
>;

function announce({ sound, notices, settings }: AlarmServices, cue: Cue, name: string): void {
  const quiet = document.querySelector('sw-game-table') !== null;
  switch (cue.kind) {
    case 'flag':
      flagFall(sound);
      return notices.say(t('{name}’s flag has fallen', { name }), { quiet });
    case 'period':
      periodUsed(sound);
      return notices.say(t('{name} has used up a period', { name }), { quiet });
    case 'overtime':
      periodUsed(sound);
      return notices.say(t('{name} is in overtime', { name }), { quiet });
    case 'low':
      warn(sound);
      return notices.say(t('{name} is low on time', { name }), { quiet });
    case 'second':
      if (settings.get('countdown')) countSecond(sound, cue.second);
  }
}

/** Returns what writes a game's repairs. It writes none twice running, in case one is slow to apply. */
function tidier(store: Store): (match: Match, now: number) => void {
  let written = '';
  return (match, now) => {
    // Until then, the events may not be in their final order.
    if (!store.tail.exact) return;
    const action = tidy(store.state, match, now);
    const ops = JSON.stringify(action.ops);
    if (ops === written) return;
    written = ops;
    store.commit(action);
  };
}

const watched = new WeakSet<Store>();

/** Starts watching, unless that has been done already. */
export function watchGame(services: AlarmServices): void {
  const { store, ticker, screenLock } = services;
  if (watched.has(store)) return;
  watched.add(store);
  const keepTidy = tidier(store);
  let match: Match | undefined;
  /** What was running at the last look. Only a change within one interval is news. */
  let seen: { interval: string | undefined; dial: Dial } | undefined;

  const look = (time: number): number => {
    const held = match && heldFlag(sharingOf(store).of(match.board.id), match, time);
    const now = held?.at ?? time;
    const before = seen;
    const position = match && positionAt(match, now);
    seen = undefined;
    screenLock.want('game', position?.phase === 'running');
    if (!match || !position) return Infinity;

    const { phase, table } = position;
    const dial = moverOf(table);
    const interval = match.progress.open[0]?.id;
    const cue =
      before && before.interval === interval && cueBetween(before.dial, dial, table.rules);
    if (cue) announce(services, cue, nameOf(match.players[table.mover]));
    // Tells the service worker that the pushed alarm has rung here.
    if (cue && cue.kind === 'flag') onceForAllTabs('rang', `flag ${interval}`, () => undefined);
    queueMicrotask(() => match && keepTidy(match, now));
    if (phase !== 'running') return Infinity;
    seen = { interval, dial };
    return held?.until ?? now + timeToAlarm(dial, table.rules);
  };

  const changed = (): void => {
    match = currentMatch(store.state);
    ticker.run(look, { alarm: true });
  };
  store.watch(changed);
  changed();
}
