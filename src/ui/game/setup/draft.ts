/** A set-up in the making. It outlives Back and a reload, half-typed fields included. */
import * as v from 'valibot';
import { ORDERINGS } from '../../../core/game/rules/control.ts';
import { formOf, type RulesForm } from '../../../core/game/rules/form.ts';
import { linkTo, type Player, type Setup } from '../../../core/game/rules/setup.ts';
import { keptDraft } from './draft-storage.ts';

export interface Draft {
  /** The link to the set-up that it began as. */
  readonly origin: string;
  readonly form: RulesForm;
  players: readonly Player[];
  first: number;
}

const text = v.string();
const BONUSES = ['none', 'increment', 'delay', 'bronstein'] as const;
const KINDS = [
  'stages',
  'perMove',
  'hourglass',
  'byoyomi',
  'canadian',
  'scrabble',
  'countUp',
] as const;

const control = v.object({
  method: v.picklist([...BONUSES, ...KINDS]),
  minutes: text,
  seconds: text,
  perMove: text,
  periods: text,
  periodSeconds: text,
  blockMoves: text,
  blockMinutes: text,
  stages: v.array(
    v.object({ moves: text, minutes: text, bonus: v.picklist(BONUSES), seconds: text }),
  ),
});

const schema = v.object({
  origin: text,
  form: v.object({
    controls: v.array(control),
    bonus: v.picklist(['before', 'after']),
    stage: v.picklist(['moves', 'zero']),
    cap: text,
    flag: v.picklist(['stop', 'soft']),
    rounds: v.picklist(['off', 'on']),
    order: v.picklist(ORDERINGS),
  }),
  players: v.array(v.object({ name: text, color: text })),
  first: v.number(),
});

/** The draft that was left from this set-up, or else a new one. */
export function draftFrom(setup: Setup): Draft {
  const origin = linkTo(setup);
  const kept = keptDraft();
  if (v.is(schema, kept) && kept.origin === origin) return kept;
  return { origin, form: formOf(setup.rules), players: setup.players, first: setup.first };
}
