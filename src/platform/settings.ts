/** This browser's settings, the same in all its tabs. */
import { Watchable } from '../core/watchable.ts';
import { recall, remember } from './local.ts';

/** Each setting's values. The first is the default. */
const CHOICES = {
  theme: ['system', 'light', 'dark'],
  decimals: [0, 1, 2],
  sound: [true, false],
  /** Sound although an iPhone's switch is on silent. This stops other apps' music. */
  overSilent: [false, true],
  /** In a game: a beep for each of the last ten seconds, and a group's areas turned outward. */
  countdown: [false, true],
  facing: [false, true],
  keepAwake: [false, true],
  compact: [false, true],
} as const;

export type SettingName = keyof typeof CHOICES;
export type Setting<Name extends SettingName> = (typeof CHOICES)[Name][number];

export class Settings extends Watchable {
  private readonly values = new Map<string, string | null>();

  constructor() {
    super();
    addEventListener('storage', ({ key }) => {
      if (this.values.delete(key?.replace('stopwatch.', '') ?? '')) this.changed();
    });
  }

  get<Name extends SettingName>(name: Name): Setting<Name> {
    if (!this.values.has(name)) this.values.set(name, recall(name));
    const choices: readonly Setting<Name>[] = CHOICES[name];
    return choices.find((choice) => String(choice) === this.values.get(name)) ?? CHOICES[name][0];
  }

  set<Name extends SettingName>(name: Name, value: Setting<Name>): void {
    this.values.set(name, String(value));
    remember(name, String(value));
    this.changed();
  }
}
