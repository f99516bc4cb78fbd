/** Whether a file can be imported as it has been read, or the person has yet to say how. */
import type { Choices, Sheet } from './sheet.ts';

/** Whether it is open which column is which. Until it is not, other questions would mislead. */
export const needsColumns = ({ columns, worksheets }: Sheet, { mapping }: Choices): boolean =>
  worksheets?.refusal !== undefined ||
  (columns !== undefined &&
    (columns.lacking !== undefined || (columns.rivals.length > 0 && !mapping)));

/** Whether it is open what the cells mean. Until it is not, rows may only seem to disagree. */
export const needsMeanings = (sheet: Sheet, choices: Choices): boolean =>
  needsColumns(sheet, choices) ||
  (['order', 'year', 'unit', 'afternoon'] as const).some(
    (doubt) => sheet.doubts[doubt] !== undefined && choices[doubt] === undefined,
  );

export const isUnsettled = (sheet: Sheet, choices: Choices): boolean =>
  needsMeanings(sheet, choices) || (sheet.mismatches.length > 0 && !choices.stands);

export const isUnreadable = ({ groups, skipped }: Sheet): boolean =>
  groups.length === 0 && skipped.length > 0;
