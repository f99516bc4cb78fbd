/** What a heading says about its column. */
import { unitNamedBy } from '../values/durations.ts';
import { WORDS, type Topic } from './heading-words.ts';

/** In lower case and without accents, with one space between words. */
const wordsOf = (text: string): string =>
  text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .replace(/[^\p{L}*=]+/gu, ' ')
    .trim();

const UNSPACED = /[\p{sc=Han}\p{sc=Katakana}\p{sc=Hangul}]/u;

function patternOf(words: readonly string[]): RegExp {
  const forms = words.map((word) =>
    UNSPACED.test(word) ? word : `(?:^| )${word.replaceAll('*', '[^ ]*')}(?: |$)`,
  );
  return new RegExp(forms.join('|') || '(?!)');
}

const isTopic = (key: string): key is Topic => key in WORDS;

const MATCHERS = Object.keys(WORDS)
  .filter(isTopic)
  .map((topic) => {
    const words = wordsOf(WORDS[topic]).split(' ');
    return {
      topic,
      among: patternOf(words.filter((word) => !word.startsWith('='))),
      alone: new Set(words.filter((word) => word.startsWith('=')).map((word) => word.slice(1))),
    };
  });

/** Words that only say what sort of value it is, as in “Clock in time (UTC)”. */
const FILLER =
  /(?:^| )(?:date|time|at|clock(?:ed)?|check(?:ed)?|punch|sign|log|hh?|mm|ss|utc|gmt|local|am|pm|morning|afternoon|lunch|break|meal|pause|zeit|uhrzeit|datum|hora|heure|godzina|время|дата)(?= |$)/g;

function topicsOf(heading: string): Set<Topic> {
  const words = wordsOf(heading.slice(0, 100).replace(/[*=]/g, ' '));
  const rest = words.replace(FILLER, '').trim();
  const found = MATCHERS.filter(({ among, alone }) => among.test(words) || alone.has(rest));
  return new Set(found.map(({ topic }) => topic));
}

/** Where a heading has several topics, as “Project start date” has, the first of these counts. */
const PRECEDENCE = [
  ...(['written', 'other', 'break', 'start', 'end', 'duration', 'date', 'time', 'total'] as const),
  ...(['board', 'note', 'person', 'project', 'task', 'label'] as const),
];

/** `breakTime` is when a break begins or ends. */
export type Role = Exclude<Topic, 'total'> | 'breakTime';

export function roleOf(heading: string): Role | undefined {
  const topics = topicsOf(heading);
  // “Time (hh:mm)” can be a time of day, and the s of “Task(s)” is no unit.
  const bare = heading.replace(/h+:mm(?::ss)?|(?<=\p{L})\(s\)|['’]s/giu, '');
  if (unitNamedBy(bare)) topics.add('duration');
  const topic = PRECEDENCE.find((one) => topics.has(one));
  if (topic === 'break' && /^(?:paid|bezahlt)/i.test(heading)) return 'other';
  if (topic === 'break' && (topics.has('start') || topics.has('end'))) return 'breakTime';
  return topic === 'total' ? 'duration' : topic;
}

/** Whether a cell is such as “Total” or “Grand total:”. */
export const saysTotal = (cell: string): boolean => cell.length < 30 && topicsOf(cell).has('total');

/** A heading without its case, spaces and punctuation, for telling which app wrote it. */
export const headingKey = (heading: string): string =>
  wordsOf(heading.slice(0, 100)).replace(/ (?:utc|gmt)$|[ *=]/g, '');
