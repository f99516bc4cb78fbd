/** The game's sounds, and the vibration that goes with each. */
import type { Sound } from '../../../platform/sound.ts';

export const click = (sound: Sound): void => sound.play([{ hertz: 1400, at: 0, lasts: 0.04 }], 15);

/** On a player's own phone. */
export const yourTurn = (sound: Sound): void =>
  sound.play(
    [784, 1175].map((hertz, index) => ({ hertz, at: index * 0.12, lasts: 0.25 })),
    [120, 60, 120],
  );

export const warn = (sound: Sound): void =>
  sound.play(
    [0, 0.15].map((at) => ({ hertz: 880, at, lasts: 0.12 })),
    [60, 90, 60],
  );

export const flagFall = (sound: Sound): void =>
  sound.play(
    [660, 520, 390].map((hertz, index) => ({ hertz, at: index * 0.22, lasts: 0.3 + index * 0.3 })),
    [200, 80, 200, 80, 500],
  );

/** Main time, or one of the periods after it, has been used up. */
export const periodUsed = (sound: Sound): void =>
  sound.play(
    [990, 660, 990, 660].map((hertz, index) => ({ hertz, at: index * 0.11, lasts: 0.12 })),
    [150, 60, 150],
  );

/** One of the last ten seconds. The last three are higher. */
export const countSecond = (sound: Sound, second: number): void =>
  sound.play([{ hertz: second > 3 ? 740 : 1110, at: 0, lasts: 0.14 }]);
