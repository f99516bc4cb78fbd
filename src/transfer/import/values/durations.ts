/** Durations in other apps' tables. They are read the same in every language of the app. */
import { HOUR, MINUTE, SECOND } from '../../../core/duration.ts';
import { tidy } from './times-of-day.ts';
import { DAY } from './zone.ts';

/** The likeliest first. A spreadsheet's difference of two times is in days. */
export const UNITS = ['hours', 'minutes', 'seconds', 'days', 'milliseconds'] as const;

export type Unit = (typeof UNITS)[number];

const SIZES = { hours: HOUR, minutes: MINUTE, seconds: SECOND, days: DAY, milliseconds: 1 };

/* eslint-disable own/no-bare-text -- Words that are looked for in files, and never shown. */
const UNIT_WORDS: Record<Unit, string> = {
  hours: `h hh hr hrs hour hours decimal dezimal std stunde stunden arbeitsstunden heures horas ore uur
    uren timmar timer tunnit tuntia godz godziny godzin hod hodiny hodin órák ώρες ч час часы часа часов
    години годин 小时 小時 工时 工時 時數`,
  minutes: `m mm mn min mins minute minutes minuten minutos minuti minuter minutter minuutit minuty
    minut perc λεπτά м мин минут минуты хв хвилини 分 分钟 分鐘 분`,
  seconds: `s sec secs second seconds sek sekunden secondes segundos secondi seconden sekunder
    sekundy сек секунд секунды 秒 초`,
  days: 'd day days',
  milliseconds: 'ms millis milliseconds',
};

/* eslint-enable own/no-bare-text */

const UNIT_BY_WORD = new Map(
  UNITS.flatMap((unit) => UNIT_WORDS[unit].split(/\s+/).map((word) => [word, unit] as const)),
);

/** These mean hours after a number, but in a heading only “time”. */
const HOURS_AFTER_A_NUMBER = ['heure', 'hora', 'ora', 't', '時間', '时', '時', '시간'];

/** The unit that a heading such as “Duration (h)” names. */
export function unitNamedBy(heading: string): Unit | undefined {
  const words = tidy(heading.slice(0, 100).replace(/([a-z])([A-Z])/g, '$1 $2')).split(/[^\p{L}]+/u);
  const named = words.map((word) => UNIT_BY_WORD.get(word));
  // “Hours per day” is in hours, and a day of work is not 24 of them.
  return UNITS.find((unit) => unit !== 'days' && named.includes(unit));
}

/** `1.5`, `1,5`, `1,530.5`, `1.530,5`, `1 530`. */
function amountOf(text: string, unit: Unit): number {
  // Nobody times a thousand hours at a stretch, but 1,530 minutes or seconds can be either.
  if (SIZES[unit] < HOUR && /^[1-9]\d{0,2},\d{3}$/.test(text)) return NaN;
  if (/^\d*[.,]?\d+(?:e[+-]\d+)?$/.test(text)) return Number(text.replace(',', '.'));
  const [, whole, , fraction = 0] =
    /^(\d{1,3}([.,' ’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/.exec(text) ?? [];
  return Number(`${whole?.replace(/\D/g, '')}.${fraction}`);
}

const CLOCK =
  /^(?:(\d+) ?d(?:ays?)?,? )?(\d+):([0-5]?\d)(?::([0-5]?\d(?:[.,]\d+)?))? ?(\p{L}*)\.?$/u;

function clockLength(match: RegExpExecArray, unit: () => Unit): number {
  const [, days = 0, first = 0, second = 0, third, word = ''] = match;
  // A spreadsheet that took 0:20:00 for a time of day has saved it as 12:20:00 AM.
  const ofDay = word === 'am' || word === 'pm';
  const named = UNIT_BY_WORD.get(word);
  if (word !== '' && !ofDay && !named) return NaN;
  if (third === undefined && !ofDay && SIZES[named ?? unit()] < HOUR) {
    return +first * MINUTE + +second * SECOND;
  }
  const hours = +days * 24 + (ofDay ? (+first % 12) + (word === 'pm' ? 12 : 0) : +first);
  return hours * HOUR + +second * MINUTE + Number(third?.replace(',', '.') ?? 0) * SECOND;
}

const AMOUNT_AND_WORD = /(\d*[.,]?\d+) ?(\p{L}*)[.,]? ?/guy;

/** `1h 30m`, `1h30`, `1,5 Std.`, `1時間30分`. */
function lengthInWords(text: string): number {
  let [length, read] = [0, 0];
  let last: Unit | undefined;
  for (const [part, amount = '', word = ''] of text.matchAll(AMOUNT_AND_WORD)) {
    const unit: Unit | undefined = HOURS_AFTER_A_NUMBER.includes(word)
      ? 'hours'
      : word === '' && last === 'hours'
        ? 'minutes'
        : UNIT_BY_WORD.get(word);
    if (!unit || (last && SIZES[unit] >= SIZES[last])) return NaN;
    length += amountOf(amount, unit) * SIZES[unit];
    read += part.length;
    last = unit;
  }
  return last && read === text.length ? length : NaN;
}

function lengthIn(text: string, unit: () => Unit): number {
  const clock = CLOCK.exec(text);
  if (clock) return clockLength(clock, unit);
  if (/^[\d.,' ’]+(?:e[+-]\d+)?$/.test(text)) {
    const length = amountOf(text, unit()) * SIZES[unit()];
    return unit() === 'days' ? Math.round(length / SECOND) * SECOND : length;
  }
  // Without its PT, ISO 8601's PT1H30M is what a person would type.
  return lengthInWords(text.replace(/^pt(?=\d.*\D$)/, ''));
}

/** In milliseconds. `unit` is called only for a text that depends on it, such as `90` or `1:30`. */
export function parseLength(cell: string, unit: () => Unit): number | undefined {
  if (cell.length > 60) return undefined;
  const length = Math.round(lengthIn(tidy(cell), unit));
  return Number.isSafeInteger(length) ? length : undefined;
}

/** How far a duration may be from the truth, by the digits that it is written with. */
export function roundingOf(cell: string, unit: Unit): number {
  const [number, decimals = ''] = /^\d*(?:[.,](\d+))?$/.exec(cell) ?? [];
  if (number === undefined) return /:\d+:|\d ?s/.test(cell) ? SECOND : MINUTE;
  const lastDigit = SIZES[unit] / 10 ** decimals.length;
  // Nobody writes 8 for 8:20, but 8.3 is 8:20 to one place.
  return Math.max(SECOND, Math.min(lastDigit, decimals === '' ? MINUTE : 3 * MINUTE));
}
