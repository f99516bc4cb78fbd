/** The words for what is wrong with a set-up, a link to one, or a correction. */
import { MAX_STAGES } from '../../core/game/rules/control.ts';
import { GameProblem, type GameReason, type TimeField } from '../../core/game/rules/problem.ts';
import { MAX_PLAYERS, MIN_PLAYERS } from '../../core/game/rules/setup.ts';
import { COLORS } from '../../core/sessions/colors.ts';
import { explainWith, sentenceFor, type Words } from '../../text/explain.ts';
import { listOf } from '../../text/format.ts';
import { t } from '../../text/message.ts';
import { durationFault } from '../parts/duration-reasons.ts';
import { nameOf } from './names.ts';

/** Somebody's text, short enough for a message. */
const short = (text: string): string => (text.length > 40 ? `${text.slice(0, 40)}…` : text);

const check = (field: TimeField): string =>
  ({
    time: t('Check the time.'),
    'main-time': t('Check the main time.'),
    increment: t('Check the increment.'),
    delay: t('Check the delay.'),
    period: t('Check the period.'),
    cap: t('Check the cap.'),
    'time-left': t('Check the time left.'),
    'time-used': t('Check the time used.'),
    bonus: t('Check the bonus.'),
    penalty: t('Check the penalty.'),
  })[field];

const say = (reason: GameReason): string => sentenceFor(WORDS, reason);

const WORDS: Words<GameReason> = {
  'in-tc': ({ tc, cause }) =>
    `${t('The time control (tc) “{tc}” cannot be used.', { tc: short(tc) })} ${say(cause)}`,
  'in-stage': ({ stage, cause }) => t('Stage {stage}: {sentence}', { stage, sentence: say(cause) }),
  'of-player': ({ name, cause }) =>
    t('{name}: {sentence}', { name: nameOf({ name }), sentence: say(cause) }),
  'bad-time': ({ field, fault }) => `${check(field)} ${durationFault(fault)}`,
  'bad-seconds': ({ field, typed }) =>
    `${check(field)} ${t('“{typed}” is not a number of seconds.', { typed: short(typed) })}`,
  'time-too-long': ({ field }) =>
    `${check(field)} ${t('It is too long: the most is 10,000 hours.')}`,
  'zero-time': ({ field }) => {
    if (field === 'period') return t('The period must be more than zero.');
    return field === 'cap'
      ? t('The cap must be more than zero.')
      : t('The time must be more than zero.');
  },
  'bad-count': ({ field, least, most, typed }) => {
    const rule =
      field === 'periods'
        ? t('The number of periods must be a whole number from {least} to {most}.', { least, most })
        : t('The number of moves must be a whole number from {least} to {most}.', { least, most });
    return typed ? `${t('“{typed}” cannot be used.', { typed: short(typed) })} ${rule}` : rule;
  },
  'no-tc': () => t('The time control (tc) is missing. Try tc=180+2.'),
  'empty-part': () => t('A part is empty. Try 300, 180+2, 300d5 or 40/5400:1800, in seconds.'),
  'unreadable-part': ({ given }) =>
    t('“{given}” cannot be read. Try 300, 180+2, 300d5 or 40/5400:1800, in seconds.', {
      given: short(given),
    }),
  'too-many-stages': () => t('The most stages is {most}.', { most: MAX_STAGES }),
  'endless-stage': ({ stage }) =>
    t('Stage {stage} needs a number of moves, as another follows it.', { stage }),
  'hourglass-for-two': () => t('An hourglass is for two players, and both must use it.'),
  'bad-cap': ({ given }) =>
    t('The option “cap” is a number of seconds, not “{given}”.', { given: short(given) }),
  'bad-color': ({ given }) =>
    t('In “colors”, “{given}” is not one of {known}.', {
      given: short(given),
      known: listOf(COLORS, 'unit'),
    }),
  'bad-option': ({ name, given, choices }) =>
    t('The option “{name}” is {choices}, not “{given}”.', {
      name,
      choices: listOf(choices, 'or'),
      given: short(given),
    }),
  'unknown-parameter': ({ name, known }) =>
    t('This link’s “{name}” is not one of {known}.', {
      name: short(name),
      known: listOf(known, 'unit'),
    }),
  'odds-mismatch': ({ controls, players }) =>
    t(
      'There are {controls} time controls (tc) for {players} players. Give one for all, or one each.',
      { controls, players },
    ),
  'player-count': ({ players }) =>
    t('A game has {least} to {most} players, not {players}.', {
      least: MIN_PLAYERS,
      most: MAX_PLAYERS,
      players,
    }),
  'nameless-player': ({ number }) => t('Of the players, number {number} has no name.', { number }),
  'same-name': ({ name }) => t('Two players have the name “{name}”.', { name: short(name) }),
  'still-running': () => t('Pause the game before changing a clock.'),
  'no-time-left': () => t('That would leave no time on the clock.'),
  'moved-on': () => t('The game has moved on meanwhile. Close this and open it again.'),
};

explainWith(GameProblem, WORDS);
