/** Finding text without regard to letter case or accents. */

/** The accents of Latin, Greek and Cyrillic letters, and the vowel signs of Hebrew and Arabic. */
const MARKS = /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]/g;

/** Letters whose stroke or second half Unicode does not take apart. */
const PLAIN: Readonly<Partial<Record<string, string>>> = {
  Ø: 'O',
  Ł: 'L',
  Đ: 'D',
  Ħ: 'H',
  Æ: 'AE',
  Œ: 'OE',
};

const isAscii = (text: string): boolean => !/[^ -~]/.test(text);

/** One text is in another if its key is in the other's key: `cafe` in Café, `izmir` in İzmir. */
export function searchKey(text: string): string {
  if (isAscii(text)) return text.trim().toUpperCase();
  // Through lower case, so that ẞ becomes SS as ß does.
  const upper = text.trim().normalize('NFKD').replace(MARKS, '').toLowerCase().toUpperCase();
  return upper.replace(/[ØŁĐĦÆŒ]/g, (letter) => PLAIN[letter] ?? letter).normalize();
}
