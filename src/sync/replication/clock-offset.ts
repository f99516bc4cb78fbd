/** Learns how far this device's clock is from the server's, from every answer. */
import { MINUTE, SECOND } from '../../core/duration.ts';
import { followClock, stampedBy } from '../../core/sessions/clock-jumps.ts';
import type { Clock } from '../../platform/clock.ts';
import { recall, remember } from '../../platform/local.ts';
import type { Store } from '../../storage/store.ts';
import type { Call, Interceptor } from '../http.ts';
import { TIME_HEADER } from '../protocol.ts';

/** A difference below this, beyond what the round trip leaves open, is no reason to change anything. */
export const NOISE = SECOND / 2;
/** Clocks that keep time drift by less than this between two answers. */
export const DRIFT = 5 * SECOND;
const SLOWEST_TRIP = 10 * SECOND;
/** A clock that did not move during a whole round trip is too coarse to be read more finely than this. */
const COARSE = 5 * MINUTE;

export interface Sample {
  /** The wall clock when the request left and when its answer came, and the server's in between. */
  readonly sent: number;
  readonly received: number;
  readonly server: number;
  /** The wall clock less the steady one. It changes only when the clock is set or the device sleeps. */
  readonly setting: number;
}

export interface Estimate {
  readonly offset: number | undefined;
  /** How much of the difference is the server's own fault, as its clock jumped while ours did not. */
  readonly fault: number;
  readonly setting?: number;
}

export function estimate(before: Estimate, { sent, received, server, setting }: Sample): Estimate {
  const trip = received - sent;
  if (trip < 0 || trip > SLOWEST_TRIP) return before;
  const unit = trip === 0 ? COARSE : 1;
  const ahead = Math.round((sent + trip / 2 - server) / unit) * unit + 0;
  const isNear = (to: number): boolean => Math.abs(ahead - to) <= NOISE + trip / 2;
  const { offset = 0, fault } = before;
  if (isNear(offset)) return { offset, fault: 0, setting };
  if (isNear(offset + fault)) return { offset, fault, setting };
  const undisturbed = Math.abs(setting - (before.setting ?? Infinity)) < NOISE;
  if (undisturbed && Math.abs(ahead - offset - fault) > DRIFT) {
    return { offset, fault: ahead - offset, setting };
  }
  return isNear(0) ? { offset: 0, fault: 0, setting } : { offset: ahead - fault, fault, setting };
}

/** What was started without an offset gets one, and keeps its length as the app's time moves.
 * So does all that runs, if the offset only `refines` a rougher one. */
export function adopt(store: Store, clock: Clock, offset: number, refines = false): void {
  const by = offset - (clock.offset ?? store.state.frame);
  const isFirst = clock.offset === undefined;
  clock.setOffset(offset);
  const own = stampedBy(store.state, store.device.id()).filter(
    (one) => refines || (isFirst && !one.anchored),
  );
  if (!store.commit(followClock(own, by, clock.now()))) store.redraw();
  void store.refresh();
}

/** Signed out, the app's time is the wall clock's again. What runs keeps its length. */
export function forgetOffset(store: Store, clock: Clock): void {
  const by = store.state.frame - (clock.offset ?? store.state.frame);
  if (by !== 0)
    store.commit(followClock(stampedBy(store.state, store.device.id()), by, clock.now() - by));
  clock.setOffset(undefined);
  remember('serverFault', null);
}

/** Only the tab that syncs hears from the server. */
export function followOtherTabs(store: Store, clock: Clock): void {
  addEventListener('storage', ({ key }) => {
    if (key !== 'stopwatch.offset') return;
    clock.recallOffset();
    store.redraw();
  });
}

/** `report` hears how far the device is ahead, or 0 when it is within a minute. */
export function watchOffset(
  store: Store,
  clock: Clock,
  report: (ahead: number) => void,
): Interceptor {
  const requests = new WeakMap<Call, { sent: number; setting: number }>();
  const readings = () => ({ sent: Date.now(), setting: Date.now() - performance.now() });
  let setting: number | undefined;
  return {
    request(call) {
      requests.set(call, readings());
      return call;
    },
    response(response, call) {
      const [server, request, now] = [
        Number(response.headers.get(TIME_HEADER)),
        requests.get(call),
        readings(),
      ];
      // A clock that was set back is followed first, so that it is not counted twice.
      clock.now();
      if (!(server > 0) || !request || Math.abs(now.setting - request.setting) > NOISE)
        return response;
      const before = { offset: clock.offset, fault: Number(recall('serverFault')) || 0, setting };
      const after = estimate(before, {
        sent: request.sent,
        received: now.sent,
        server,
        setting: now.setting,
      });
      setting = after.setting;
      if (after.fault !== before.fault) remember('serverFault', String(after.fault));
      if (after.offset === undefined) return response;
      if (after.offset !== clock.offset) adopt(store, clock, after.offset);
      report(Math.abs(after.offset) > MINUTE ? after.offset : 0);
      return response;
    },
  };
}
