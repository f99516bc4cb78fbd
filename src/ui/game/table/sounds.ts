/** The game's three sounds, each with its vibration. */
import type { Sound } from '../../../platform/sound.ts';

export const click = (sound: Sound): void => sound.play([{ hertz: 1400, at: 0, lasts: 0.04 }], 15);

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
