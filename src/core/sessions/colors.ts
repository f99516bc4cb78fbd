/** The colours a session can have, in the order new sessions get them. */
export const COLORS = [
  'blue',
  'orange',
  'green',
  'purple',
  'pink',
  'teal',
  'yellow',
  'red',
  'indigo',
  'lime',
  'brown',
  'grey',
] as const;

/** The colour of the session at this place on its board. */
export const colorAt = (index: number): string => COLORS[index % COLORS.length] ?? COLORS[0];
