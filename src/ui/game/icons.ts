/** The icons that only the game uses. */
export const FLAG = 'M6 21V4M6 5h12l-3 4 3 4H6';
export const EDIT = 'M5 19l1-4.5L16 4.5 19.5 8l-10 10zM13.5 7l3.5 3.5';
export const ADJUST = 'M7 4v8M3 8h8M14 17h7M18 4L6 20';
export const BACK = 'M15 5l-7 7 7 7';
export const UP = 'M7 14l5-5 5 5';

const SPEAKER = 'M4 9.5h3l5-4v13l-5-4H4z';
export const LOUD = `${SPEAKER}M15.5 9.5a4 4 0 010 5M18.5 6.5a8 8 0 010 11`;
export const MUTED = `${SPEAKER}M16 9.5l5 5M21 9.5l-5 5`;
