/** Rules as the editor holds them: text in minutes and seconds, which may not make sense yet. */
import { formatDuration, MINUTE, SECOND } from '../../duration.ts';
import {
  atLeastOne,
  checkControl,
  checkTime,
  inStage,
  NO_BONUS,
  type Bonus,
  type Control,
  type Options,
  type Rules,
  type Stage,
} from './control.ts';
import { optionsUsedBy, type Method, type OptionsUsed } from './methods.ts';
import { GameProblem, within, type TimeField } from './problem.ts';
import { typedTime } from './typed-time.ts';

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
  flag: Options['flag'];
  rounds: Options['rounds'];
  order: Options['order'];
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

function inMinutes(ms: number): string {
  if (ms % (MINUTE / 4) === 0) return String(ms / MINUTE);
  return ms % SECOND === 0 ? formatDuration(ms) : `${inSeconds(ms)}s`;
}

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

export const formOf = ({ controls, bonus, stage, cap, flag, rounds, order }: Rules): RulesForm => ({
  controls: controls.map((control) => ({
    ...structuredClone(BLANK),
    method: control.kind,
    ...fieldsOf(control),
  })),
  bonus,
  stage,
  cap: cap === null ? '' : inMinutes(cap),
  flag,
  rounds,
  order,
});

function readSeconds(typed: string, field: TimeField): number {
  const text = typed.trim().replace(',', '.');
  if (/^(\d+(\.\d*)?|\.\d+)$/.test(text)) return Math.round(Number(text) * SECOND);
  throw new GameProblem({ kind: 'bad-seconds', field, typed });
}

/** What is no count at all comes out as one that `checkControl` refuses. */
const readCount = (typed: string): number => (/^\d+$/.test(typed.trim()) ? Number(typed) : NaN);

function readStage({ moves, minutes, bonus: kind, seconds }: StageForm): Stage {
  const time = typedTime(minutes, 'time');
  const ms = kind === 'none' ? 0 : readSeconds(seconds, kind === 'increment' ? kind : 'delay');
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
      return { kind, time: readSeconds(form.perMove, 'time') };
    case 'hourglass':
    case 'scrabble':
      return { kind, time: typedTime(minutes, 'time') };
    case 'byoyomi':
    case 'canadian':
      return {
        kind,
        time: typedTime(minutes, 'main-time'),
        count: readCount(kind === 'byoyomi' ? form.periods : form.blockMoves),
        period:
          kind === 'byoyomi'
            ? readSeconds(form.periodSeconds, 'period')
            : typedTime(form.blockMinutes, 'period'),
      };
    case 'stages': {
      const stages = form.stages.map((stage, index, { length }) =>
        inStage(index, length, () => readStage(stage)),
      );
      return { kind, stages: atLeastOne(stages) };
    }
    default:
      return { kind: 'stages', stages: [readStage({ ...form, moves: '', bonus: kind })] };
  }
}

/** Throws a `GameProblem` that names the field at fault, and with odds whose it is. */
export function readForm(form: RulesForm, names: readonly string[]): Rules {
  const odds = form.controls.length > 1;
  const controls = form.controls.map((control, seat) =>
    within(
      (cause) => (odds ? { kind: 'of-player', name: names[seat] ?? '', cause } : cause),
      () => checkControl(readControl(control)),
    ),
  );
  const capped = optionsIn(form).cap && form.cap.trim() !== '';
  return {
    ...form,
    controls: atLeastOne(controls),
    cap: capped ? checkTime(typedTime(form.cap, 'cap'), 'cap') : null,
    order: form.rounds === 'on' ? form.order : 'same',
  };
}

/** Which options make a difference to the chosen methods. */
export const optionsIn = ({ controls }: RulesForm): OptionsUsed =>
  optionsUsedBy(
    controls.flatMap(({ method, stages }) =>
      method === 'stages' ? [method, ...stages.map(({ bonus }) => bonus)] : [method],
    ),
  );
