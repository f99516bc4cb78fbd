/** Rules as links and records write them: PGN's `TimeControl`, extended. See docs/game.md. */
import { BadInput } from '../../bad-input.ts';
import { SECOND } from '../../duration.ts';
import {
  atLeastOne,
  checkControl,
  checkTime,
  NO_BONUS,
  type Bonus,
  type Control,
  type Rules,
  type Stage,
} from './control.ts';

export type Params = ReadonlyMap<string, string>;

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

/** Somebody's text, short enough for a message. */
export const quote = (text: string): string =>
  `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;

function parseStage(text: string): Stage {
  const match = STAGE.exec(text);
  if (!match) {
    const part = text === '' ? 'A part is empty' : `${quote(text)} cannot be read`;
    throw new BadInput(`${part}. Try 300, 180+2, 300d5 or 40/5400:1800, in seconds.`);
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
  return { kind: 'stages', stages: atLeastOne(text.split(':').map(parseStage), 'It is empty.') };
}

function parseControls(typed: string): Rules['controls'] {
  const tc = typed.replaceAll(' ', '+');
  try {
    const controls = tc.split(',').map((part) => checkControl(parseControl(part.toLowerCase())));
    return atLeastOne(controls, 'It is empty.');
  } catch (error) {
    if (!(error instanceof BadInput)) throw error;
    throw new BadInput(`The time control (tc) ${quote(tc)} cannot be used. ${error.message}`);
  }
}

/** The first choice is the default. */
function parseChoice<T extends string>(params: Params, name: string, choices: readonly [T, T]): T {
  const given = params.get(name) ?? choices[0];
  const choice = choices.find((one) => one === given.toLowerCase());
  if (choice) return choice;
  throw new BadInput(`The option “${name}” is ${choices.join(' or ')}, not ${quote(given)}.`);
}

function parseCap(given = 'none'): number | null {
  if (given === 'none') return null;
  if (shape('#').test(given)) return checkTime(toMs(given), 'cap');
  throw new BadInput(`The option “cap” is a number of seconds, not ${quote(given)}.`);
}

/** Reads `tc` and its options. Throws a `BadInput` that names the part at fault. */
export function parseRules(params: Params): Rules {
  const tc = params.get('tc');
  if (!tc) throw new BadInput('The time control (tc) is missing. Try tc=180+2.');
  return {
    controls: parseControls(tc),
    bonus: parseChoice(params, 'bonus', ['before', 'after']),
    stage: parseChoice(params, 'stage', ['moves', 'zero']),
    cap: parseCap(params.get('cap')),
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
export const formatRules = ({ controls, bonus, stage, cap }: Rules): Record<string, string> => ({
  tc: controls.map(formatControl).join(','),
  ...(bonus !== 'before' && { bonus }),
  ...(stage !== 'moves' && { stage }),
  ...(cap !== null && { cap: seconds(cap) }),
});
