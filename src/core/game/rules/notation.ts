/** Rules as links and records write them: PGN's `TimeControl`, extended. See docs/game.md. */
import { SECOND } from '../../duration.ts';
import {
  atLeastOne,
  checkControl,
  checkTime,
  NO_BONUS,
  ORDERINGS,
  type Bonus,
  type Control,
  type Rules,
  type Stage,
} from './control.ts';
import { GameProblem, within } from './problem.ts';

export type Params = ReadonlyMap<string, string>;

/** The text fields of a stored object. A newer version may have added others. */
export const paramsOf = (fields: object): Map<string, string> =>
  new Map(
    Object.entries(fields).flatMap(([name, x]: [string, unknown]) =>
      typeof x === 'string' ? [[name, x]] : [],
    ),
  );

const NUMBER = String.raw`(\d+(?:\.\d+)?|\.\d+)`;

/** In a shape, `#` stands for a number. */
const shape = (source: string): RegExp => new RegExp(`^${source.replaceAll('#', NUMBER)}$`);

const toMs = (seconds = ''): number => Math.round(Number(seconds) * SECOND);

const SIGNS = { increment: '+', delay: 'd', bronstein: 'b' } as const;
const BONUSES = new Map<string | undefined, Bonus['kind']>([
  [SIGNS.increment, 'increment'],
  [SIGNS.delay, 'delay'],
  [SIGNS.bronstein, 'bronstein'],
]);

const STAGE = shape('(?:#/)?#(?:([+db])#)?');

const SHAPES: readonly (readonly [RegExp, (numbers: string[]) => Control])[] = [
  [shape('-'), () => ({ kind: 'countUp' })],
  [shape(String.raw`\*#`), ([both]) => ({ kind: 'hourglass', time: Math.floor(toMs(both) / 2) })],
  [shape('m#'), ([time]) => ({ kind: 'perMove', time: toMs(time) })],
  [shape('#o'), ([time]) => ({ kind: 'scrabble', time: toMs(time) })],
  [shape('#y#x#'), (numbers) => overtime('byoyomi', numbers)],
  [shape('#c#x#'), (numbers) => overtime('canadian', numbers)],
];

const overtime = (kind: 'byoyomi' | 'canadian', [time, count, period]: string[]): Control => ({
  kind,
  time: toMs(time),
  count: Number(count),
  period: toMs(period),
});

function parseStage(text: string): Stage {
  const match = STAGE.exec(text);
  if (!match) {
    throw new GameProblem(text ? { kind: 'unreadable-part', given: text } : { kind: 'empty-part' });
  }
  const [, moves, time, sign, amount] = match;
  const kind = BONUSES.get(sign);
  return {
    moves: moves === undefined ? null : Number(moves),
    time: toMs(time),
    bonus: kind && toMs(amount) > 0 ? { kind, ms: toMs(amount) } : NO_BONUS,
  };
}

function parseControl(text: string): Control {
  for (const [pattern, make] of SHAPES) {
    const match = pattern.exec(text);
    if (match) return make(match.slice(1));
  }
  return { kind: 'stages', stages: atLeastOne(text.split(':').map(parseStage)) };
}

function parseControls(typed: string): Rules['controls'] {
  const tc = typed.replaceAll(' ', '+');
  return within(
    (cause) => ({ kind: 'in-tc', tc, cause }),
    () => atLeastOne(tc.split(',').map((part) => checkControl(parseControl(part.toLowerCase())))),
  );
}

/** The first choice is the default. */
export function parseChoice<T extends string>(
  params: Params,
  name: string,
  choices: readonly T[],
): T {
  const given = params.get(name) ?? choices[0] ?? '';
  const choice = choices.find((one) => one === given.toLowerCase());
  if (choice) return choice;
  throw new GameProblem({ kind: 'bad-option', name, given, choices });
}

function parseCap(given = 'none'): number | null {
  if (given === 'none') return null;
  if (shape('#').test(given)) return checkTime(toMs(given), 'cap');
  throw new GameProblem({ kind: 'bad-cap', given });
}

/** Reads `tc` and its options. Throws a `GameProblem` that names the part at fault. */
export function parseRules(params: Params): Rules {
  const tc = params.get('tc');
  if (!tc) throw new GameProblem({ kind: 'no-tc' });
  return {
    controls: parseControls(tc),
    bonus: parseChoice(params, 'bonus', ['before', 'after']),
    stage: parseChoice(params, 'stage', ['moves', 'zero']),
    cap: parseCap(params.get('cap')),
    flag: parseChoice(params, 'flag', ['stop', 'soft']),
    rounds: parseChoice(params, 'rounds', ['off', 'on']),
    order: parseChoice(params, 'order', ORDERINGS),
  };
}

const seconds = (ms: number): string => String(ms / SECOND);

const formatStage = ({ moves, time, bonus }: Stage): string =>
  (moves === null ? '' : `${moves}/`) +
  seconds(time) +
  (bonus.kind === 'none' ? '' : SIGNS[bonus.kind] + seconds(bonus.ms));

function formatControl(control: Control): string {
  switch (control.kind) {
    case 'countUp':
      return '-';
    case 'stages':
      return control.stages.map(formatStage).join(':');
    case 'hourglass':
      return `*${seconds(2 * control.time)}`;
    case 'perMove':
      return `m${seconds(control.time)}`;
    case 'scrabble':
      return `${seconds(control.time)}o`;
    case 'byoyomi':
      return `${seconds(control.time)}y${control.count}x${seconds(control.period)}`;
    case 'canadian':
      return `${seconds(control.time)}c${control.count}x${seconds(control.period)}`;
  }
}

/** What `parseRules` reads back. Options at their defaults are left out. */
export const formatRules = ({
  controls,
  bonus,
  stage,
  cap,
  flag,
  rounds,
  order,
}: Rules): Record<string, string> => ({
  tc: controls.map(formatControl).join(','),
  ...(bonus !== 'before' && { bonus }),
  ...(stage !== 'moves' && { stage }),
  ...(cap !== null && { cap: seconds(cap) }),
  ...(flag !== 'stop' && { flag }),
  ...(rounds !== 'off' && { rounds }),
  ...(order !== 'same' && { order }),
});
