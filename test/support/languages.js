import { activate } from '../../src/text/active.ts';
import { isRightToLeft } from '../../src/text/choose.ts';

export const LANGUAGES = 'en de es fr it pt-BR pl ru ja ko zh-Hans ar'.split(' ');

export const speak = (tag, messages = {}) =>
  activate({ tag, locale: tag, rightToLeft: isRightToLeft(tag), messages });
