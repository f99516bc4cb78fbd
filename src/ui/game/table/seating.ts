/** Where the players' areas lie: clockwise round the screen, and filling it. */

export type Edge = 'bottom' | 'left' | 'top' | 'right';

export interface Place {
  /** Values of `grid-area`, with the screen upright and on its side. */
  readonly tall: string;
  readonly wide: string;
  /** The edge that the player sits at, with the screen upright. On its side, it is the next one. */
  readonly edge: Edge;
}

/**
 * The areas stand in two columns, up the left and down the right. An odd player out gets the whole
 * near end. A small even party that faces outward takes both ends, so that every edge has a player.
 */
export function placesFor(players: number, facing: boolean): Place[] {
  const ends = players % 2 === 1 ? 1 : players === 2 || (facing && players <= 8) ? 2 : 0;
  const perSide = (players - ends) / 2;
  const rows = perSide + ends;
  // On its side the whole grid is turned clockwise, so the near end is on the left.
  const place = (edge: Edge, row: number, from: number, to: number): Place => ({
    edge,
    tall: `${row} / ${from} / auto / ${to}`,
    wide: `${from} / ${rows + 1 - row} / ${to}`,
  });
  const sideRows = Array.from({ length: perSide }, (_, index) => index + (ends === 2 ? 2 : 1));
  return [
    ...(ends > 0 ? [place('bottom', rows, 1, 3)] : []),
    ...sideRows.toReversed().map((row) => place('left', row, 1, 2)),
    ...(ends === 2 ? [place('top', 1, 1, 3)] : []),
    ...sideRows.map((row) => place('right', row, 2, 3)),
  ];
}
