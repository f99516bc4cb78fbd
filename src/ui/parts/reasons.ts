/** The words for what is wrong with a name or a link. */
import { LinkProblem } from '../../core/link.ts';
import { MAX_NAME_LENGTH, NameProblem } from '../../core/sessions/names.ts';
import { explainWith } from '../../text/explain.ts';
import { t } from '../../text/message.ts';

explainWith(NameProblem, {
  'no-name': ({ of }) =>
    ({
      session: t('The session needs a name.'),
      board: t('The board needs a name.'),
      player: t('The player needs a name.'),
      preset: t('The preset needs a name.'),
    })[of],
  'name-too-long': ({ length }) =>
    t('That name is too long: it has {length} characters, and the most is {most}.', {
      length,
      most: MAX_NAME_LENGTH,
    }),
  'name-taken': ({ of, name }) =>
    ({
      session: t('A session named “{name}” already exists.', { name }),
      board: t('A board named “{name}” already exists.', { name }),
      player: t('A player named “{name}” already exists.', { name }),
      preset: t('A preset named “{name}” already exists.', { name }),
    })[of],
});

explainWith(LinkProblem, {
  'unknown-screen': ({ path }) =>
    t('This link is not known: there is no “{path}” screen.', { path }),
  'repeated-parameter': ({ name }) => t('This link gives “{name}” twice.', { name }),
  'broken-escape': ({ name }) =>
    t('This link’s “{name}” has a broken % code. Write a percent sign as %25.', { name }),
});
