/** When a key press is meant for the app's shortcuts. */

export const isTextField = (element: unknown): element is HTMLInputElement | HTMLTextAreaElement =>
  element instanceof HTMLTextAreaElement ||
  (element instanceof HTMLInputElement && !/^(checkbox|radio|file|button)$/.test(element.type));

/** False while typing, in a dialog, and for a key that something else has handled. */
export const isShortcut = (event: KeyboardEvent): boolean =>
  !event.defaultPrevented &&
  !event.isComposing &&
  !isTextField(event.target) &&
  !document.querySelector('dialog[open]');

/** A shortcut without Ctrl, Alt or Command, and not from a key held down. */
export const isPlainKey = (event: KeyboardEvent): boolean =>
  isShortcut(event) && !event.repeat && !event.ctrlKey && !event.metaKey && !event.altKey;

let lastClicked: EventTarget | null = null;
addEventListener('pointerdown', ({ target }) => (lastClicked = target), true);
addEventListener('keydown', ({ key }) => key === 'Tab' && (lastClicked = null), true);

/** Whether Space belongs to the focused control: it does, unless a click left the focus there. */
export function spaceIsTaken({ target }: KeyboardEvent): boolean {
  if (!(target instanceof Element) || !target.matches('button, summary, select, input'))
    return false;
  return !(lastClicked instanceof Node && target.contains(lastClicked));
}
