/** Lets the cards of whichever board is showing be dragged into another order. */
import { moveSession } from '../../core/sessions/edits.ts';
import { activeSessions } from '../../core/sessions/state.ts';
import { t } from '../../text/message.ts';
import type { Uses } from '../services.ts';
import { dragToReorder } from './drag.ts';
import { announce } from './gestures.ts';

export function allowReordering(screen: HTMLElement & Uses<'store' | 'notices' | 'board'>): void {
  dragToReorder(screen, (id, over) => {
    const { state } = screen.store;
    const sessions = activeSessions(state, screen.board.get());
    const placeOf = (wanted: string): number => sessions.findIndex((one) => one.id === wanted);
    const [session, to] = [sessions[placeOf(id)], placeOf(over)];
    if (!session || to < 0) return;
    const words = t('Moved “{name}” to place {place}', { name: session.name, place: to + 1 });
    announce(screen, moveSession(state, session, to - placeOf(id)), words);
  });
}
