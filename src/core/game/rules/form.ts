/** Rules as the editor holds them: text in minutes and seconds, which may not make sense yet. */
import { BadInput } from '../../bad-input.ts';
import { MINUTE, SECOND, spellDuration } from '../../duration.ts';
import {
  atLeastOne,
  checkControl,
  checkTime,
  NO_BONUS,
  type Bonus,
  type Control,
  type Options,
  type Rules,
  type Stage,
} from './control.ts';
import { quote } from './notation.ts';
import { typedTime } from './typed-time.ts';

/** A control of one stage goes by the name of its bonus. */
export type Method = Control['kind'] | Bonus['kind'];

export interface StageForm {
  moves: string;
  minutes: string;
  bonus: Bonus['kind'];
  seconds: string;
}

/** It has the fields of every method, so that trying another method loses nothing. */
export interface ControlForm {
  method: Method;
  minutes: string;
  seconds: string;
  perMove: string;
  periods: string;
  periodSeconds: string;
  blockMoves: string;
  blockMinutes: string;
  stages: StageForm[];
}

export interface RulesForm {
  controls: ControlForm[];
  bonus: Options['bonus'];
  stage: Options['stage'];
  cap: string;
}

const BLANK: ControlForm = {
  method: 'countUp',
  minutes: '10',
  seconds: '5',
  perMove: '30',
  periods: '5',
  periodSeconds: '30',
  blockMoves: '25',
  blockMinutes: '5',
  stages: [
    { moves: '40', minutes: '90', bonus: 'increment', seconds: '30' },
    { moves: '', minutes: '30', bonus: 'increment', seconds: '30' },
  ],
};

const inSeconds = (ms: number): string => String(ms / SECOND);
const inMinutes = (ms: number): string =>
  ms % (MINUTE / 4) === 0 ? String(ms / MINUTE) : spellDuration(ms);

const stageForm = ({ moves, time, bonus }: Stage): StageForm => ({
  moves: String(moves ?? ''),
  minutes: inMinutes(time),
  bonus: bonus.kind,
  seconds: bonus.ms > 0 ? inSeconds(bonus.ms) : BLANK.seconds,
});

function fieldsOf(control: Control): Partial<ControlForm> {
  if (control.kind === 'countUp') return {};
  if (control.kind === 'stages') {
    const { moves, minutes, bonus, seconds } = stageForm(control.stages[0]);
    return moves ? { stages: control.stages.map(stageForm) } : { method: bonus, minutes, seconds };
  }
  const minutes = inMinutes(control.time);
  switch (control.kind) {
    case 'perMove':
      return { perMove: inSeconds(control.time) };
    case 'byoyomi':
      return { minutes, periods: String(control.count), periodSeconds: inSeconds(control.period) };
    case 'canadian':
      return {
        minutes,
        blockMoves: String(control.count),
        blockMinutes: inMinutes(control.period),
      };
    default:
      return { minutes };
  }
}

export const formOf = ({ controls, bonus, stage, cap }: Rules): RulesForm => ({
  controls: controls.map((control) => ({
    ...structuredClone(BLANK),
    method: control.kind,
    ...fieldsOf(control),
  })),
  bonus,
  stage,
  cap: cap === null ? '' : inMinutes(cap),
});

function readSeconds(typed: string, what: string): number {
  const text = typed.trim().replace(',', '.');
  if (/^(\d+(\.\d*)?|\.\d+)$/.test(text)) return Math.round(Number(text) * SECOND);
  throw new BadInput(`The ${what} ${quote(typed)} is not a number of seconds.`);
}

/** What is no count at all comes out as one that `checkControl` refuses. */
const readCount = (typed: string): number => (/^\d+$/.test(typed.trim()) ? Number(typed) : NaN);

function readStage({ moves, minutes, bonus: kind, seconds }: StageForm, where = ''): Stage {
  const time = typedTime(minutes, `time${where}`);
  const what = `${kind === 'increment' ? kind : 'delay'}${where}`;
  const ms = kind === 'none' ? 0 : readSeconds(seconds, what);
  return {
    moves: moves.trim() === '' ? null : readCount(moves),
    time,
    bonus: ms > 0 ? { kind, ms } : NO_BONUS,
  };
}

function readControl(form: ControlForm): Control {
  const { method: kind, minutes } = form;
  switch (kind) {
    case 'countUp':
      return { kind };
    case 'perMove':
      return { kind, time: readSeconds(form.perMove, 'time for a move') };
    case 'hourglass':
    case 'scrabble':
      return { kind, time: typedTime(minutes, 'time') };
    case 'byoyomi':
    case 'canadian':
      return {
        kind,
        time: typedTime(minutes, 'main time'),
        count: readCount(kind === 'byoyomi' ? form.periods : form.blockMoves),
        period:
          kind === 'byoyomi'
            ? readSeconds(form.periodSeconds, 'period')
            : typedTime(form.blockMinutes, 'period'),
      };
    case 'stages': {
      const stages = form.stages.map((stage, index) => readStage(stage, ` of stage ${index + 1}`));
      return { kind, stages: atLeastOne(stages, 'Add a stage.') };
    }
    default:
      return { kind: 'stages', stages: [readStage({ ...form, moves: '', bonus: kind })] };
  }
}

/** Throws a `BadInput` that names the field at fault, and with odds whose it is. */
export function readForm(form: RulesForm, names: readonly string[]): Rules {
  const controls = form.controls.map((control, seat) => {
    try {
      return checkControl(readControl(control));
    } catch (error) {
      if (!(error instanceof BadInput) || form.controls.length === 1) throw error;
      throw new BadInput(`${names[seat]}: ${error.message}`);
    }
  });
  const capped = optionsIn(form).cap && form.cap.trim() !== '';
  return {
    controls: atLeastOne(controls, 'Add a time control.'),
    bonus: form.bonus,
    stage: form.stage,
    cap: capped ? checkTime(typedTime(form.cap, 'cap'), 'cap') : null,
  };
}

/** Which options the chosen methods have. */
export function optionsIn({ controls }: RulesForm): Record<keyof Options, boolean> {
  const methods = controls.flatMap(({ method, stages }) =>
    method === 'stages' ? [method, ...stages.map(({ bonus }) => bonus)] : [method],
  );
  return {
    bonus: methods.includes('increment') || methods.includes('bronstein'),
    stage: methods.includes('stages'),
    cap: methods.includes('increment'),
  };
}
