import { characterBoundary, CUT, escapeCharacter, escapeControls } from '../print';

/** Code units of context before and after the first difference. */
const BEFORE = 24;
const AFTER = 40;

/** Spaces and joiners that pass for an ordinary space, or for nothing. */
const LOOKALIKES = /[^\S\t-\r ]|\p{Default_Ignorable_Code_Point}/gu;
const ZERO_WIDTH = /\p{M}/u;
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60\u{20000}-\u{3FFFD}]/u;

const STRETCH = 1024;

export function firstDifference(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  let index = 0;
  // The engine compares a stretch far faster than a loop can.
  const stretch = (text: string): string => text.slice(index, index + STRETCH);
  while (index + STRETCH < shared && stretch(left) === stretch(right)) index += STRETCH;
  while (index < shared && left.charCodeAt(index) === right.charCodeAt(index)) index++;
  return Math.min(characterBoundary(left, index), characterBoundary(right, index));
}

/** Escapes control characters, and characters that are invisible or look like a space. */
export function reveal(text: string): string {
  return escapeControls(text).replace(LOOKALIKES, escapeCharacter);
}

/** The columns that a terminal gives to the text, near enough to place a marker. */
export function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!ZERO_WIDTH.test(character)) width += DOUBLE_WIDTH.test(character) ? 2 : 1;
  }
  return width;
}

/** The text around `index`, with its cuts marked, in two halves that meet at `index`. */
export function excerpt(
  text: string,
  index: number,
  show: (piece: string) => string,
  quote = '',
): [before: string, after: string] {
  const start = index > BEFORE + CUT.length ? characterBoundary(text, index - BEFORE) : 0;
  const isEndCut = text.length - index > AFTER + CUT.length;
  const end = isEndCut ? characterBoundary(text, index + AFTER) : text.length;
  return [
    (start > 0 ? CUT : '') + quote + show(text.slice(start, index)),
    show(text.slice(index, end)) + quote + (isEndCut ? CUT : ''),
  ];
}
