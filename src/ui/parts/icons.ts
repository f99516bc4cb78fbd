/** Icons are strokes on a 24 by 24 grid. A screen keeps those that only it uses. */
import { html, type TemplateResult } from 'lit';

export const icon = (path: string, { solid = false } = {}): TemplateResult =>
  html`<svg class=${solid ? 'icon solid' : 'icon'} viewBox="0 0 24 24" aria-hidden="true">
    <path d=${path} />
  </svg>`;

export const PLAY = 'M8.5 5.5v13l10.5-6.5z';
export const PAUSE = 'M7.5 6h1.5v12h-1.5zM15 6h1.5v12H15z';
export const PLUS = 'M12 5v14M5 12h14';
export const CLOSE = 'M6 6l12 12M18 6L6 18';
export const CHECK = 'M5 12.5l4.5 4.5L19 7.5';
export const MORE = 'M4.5 11.5h1v1h-1zM11.5 11.5h1v1h-1zM18.5 11.5h1v1h-1z';
export const DOWN = 'M7 10l5 5 5-5';
export const UNDO = 'M8 5L4 9l4 4M4 9h10.5a5 5 0 010 10H10';
export const REDO = 'M16 5l4 4-4 4M20 9H9.5a5 5 0 000 10H14';
export const STOPWATCH = 'M12 6a7.5 7.5 0 100 15 7.5 7.5 0 000-15zM10 2.5h4M12 13.5l3-3';
export const PAWN =
  'M12 3.5a3 3 0 100 6 3 3 0 000-6zM8.5 11h7M10.5 11c0 3-1 5-2.5 6.5l-1.5 3h11l-1.5-3c-1.5-1.5-2.5-3.5-2.5-6.5';
