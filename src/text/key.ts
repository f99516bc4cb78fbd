/** A short stand-in for an English text, so that a catalogue need not repeat all of them. */
export function keyOf(text: string): string {
  let hash = 0;
  for (let index = 0; index < text.length; index++) {
    hash = (hash * 131 + text.charCodeAt(index)) % 1_679_609;
  }
  return hash.toString(36);
}
