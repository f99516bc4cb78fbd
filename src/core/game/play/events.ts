/** What happens in a game, as it is stored. Players are seats, and no event holds a name or a date. */
import * as v from 'valibot';
import { MAX_COUNT, MAX_TIME } from '../rules/control.ts';

export const MAX_MOVES = 99_999;

const whole = (least: number, most: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

const seat = whole(0, Infinity);
/** How many turns had ended when the event was written. It tells a repeat from a new press. */
const turn = whole(0, Infinity);
const signedTime = whole(-MAX_TIME, MAX_TIME);

const schema = v.variant('kind', [
  v.object({ kind: v.literal('begin'), seat }),
  v.object({ kind: v.literal('run'), turn, seat, interval: v.string() }),
  v.object({ kind: v.literal('move'), turn }),
  v.object({ kind: v.literal('pass'), turn, to: v.optional(seat) }),
  v.object({ kind: v.literal('drop'), seat }),
  v.object({ kind: v.literal('rejoin'), seat }),
  v.object({ kind: v.literal('order'), seats: v.array(seat) }),
  v.object({ kind: v.literal('playOn'), seat }),
  v.object({ kind: v.literal('award'), seat, ms: signedTime }),
  v.object({
    kind: v.literal('correct'),
    seat,
    time: v.optional(signedTime),
    moves: v.optional(whole(0, MAX_MOVES)),
    period: v.optional(whole(1, MAX_TIME)),
    count: v.optional(whole(1, MAX_COUNT)),
  }),
]);

export type Play = v.InferOutput<typeof schema>;

/** False for a damaged event, and for one from a newer version. */
export const isPlay = (event: unknown): event is Play => v.is(schema, event);
