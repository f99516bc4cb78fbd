/** Ways of timing as players know them, and the options that each one has. */
import type { Bonus, Control } from './control.ts';

/** A control of one stage goes by the name of its bonus. */
export type Method = Control['kind'] | Bonus['kind'];

export type OptionsUsed = Record<'bonus' | 'stage' | 'cap' | 'flag', boolean>;

export const methodsOf = (control: Control): Method[] =>
  control.kind === 'stages'
    ? control.stages.flatMap(({ moves, bonus }) =>
        moves === null ? [bonus.kind] : ['stages', bonus.kind],
      )
    : [control.kind];

export const optionsUsedBy = (methods: readonly Method[]): OptionsUsed => ({
  bonus: methods.includes('increment') || methods.includes('bronstein'),
  stage: methods.includes('stages'),
  cap: methods.includes('increment'),
  flag: methods.some((method) => method !== 'countUp' && method !== 'scrabble'),
});
