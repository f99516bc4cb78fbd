/** Reading options. They may come from any version, so one that makes no sense counts as unset. */

export const wholeNumber = (value: unknown, least: number, most = Infinity): number | undefined =>
  typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most
    ? value
    : undefined;
