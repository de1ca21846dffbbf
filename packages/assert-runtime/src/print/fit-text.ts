import { escapeControls, quote } from './escape';

export const CUT = '...';

/** Less than this shows too little to be worth a cut. */
const MIN_CUT_WIDTH = 6;

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Moves an index that falls inside a surrogate pair to the start of the pair. */
export function characterBoundary(text: string, index: number): number {
  return (text.codePointAt(index - 1) ?? 0) > 0xffff ? index - 1 : index;
}

/** The longest start of `text` that `show` turns into at most `width` characters. */
function longestStart(text: string, width: number, show: (start: string) => string): string {
  const startOf = (length: number): string => text.slice(0, characterBoundary(text, length));
  let fits = 0;
  let tooLong = Math.min(text.length, width) + 1;
  while (tooLong - fits > 1) {
    const length = (fits + tooLong) >>> 1;
    if (show(startOf(length)).length <= width) fits = length;
    else tooLong = length;
  }
  return show(startOf(fits));
}

function fitWhole(text: string, width: number, show: (text: string) => string): string | undefined {
  if (text.length > width) return undefined;
  const shown = show(text);
  return shown.length <= width ? shown : undefined;
}

export function fitPlain(text: string, width: number, mayCut: boolean): string | undefined {
  const whole = fitWhole(text, width, escapeControls);
  if (whole !== undefined || !mayCut || width < MIN_CUT_WIDTH) return whole;
  return longestStart(text, width, (start) => escapeControls(start) + CUT);
}

export function fitQuoted(text: string, width: number, mayCut: boolean): string | undefined {
  const whole = fitWhole(text, width, quote);
  if (whole !== undefined || !mayCut || width < MIN_CUT_WIDTH) return whole;
  const rest = (shown: number): string => ` ${countOf(text.length - shown, 'more character')}`;
  const hasRoomForCount = width >= rest(0).length * 2;
  return longestStart(
    text,
    width,
    (start) => quote(start) + CUT + (hasRoomForCount ? rest(start.length) : ''),
  );
}
