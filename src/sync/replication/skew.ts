/** The interceptor that compares this device's clock with the server's. */
import { MINUTE } from '../../core/duration.ts';
import type { Call, Interceptor } from '../http.ts';
import { TIME_HEADER } from '../protocol.ts';

/** Reports how far the device is ahead, or 0 when it is within a minute. */
export function watchSkew(report: (ahead: number) => void): Interceptor {
  const sent = new WeakMap<Call, number>();
  return {
    request(call) {
      sent.set(call, Date.now());
      return call;
    },
    response(response, call) {
      const server = Number(response.headers.get(TIME_HEADER));
      // The server read its clock between these two, however long the device slept meanwhile.
      const [before, after] = [sent.get(call) ?? Date.now(), Date.now()];
      const ahead = Math.min(Math.max(server, before), after) - server;
      if (server > 0) report(Math.abs(ahead) > MINUTE ? ahead : 0);
      return response;
    },
  };
}
