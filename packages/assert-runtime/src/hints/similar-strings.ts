import { firstDifference } from '../diff';

const MAX_LENGTH = 1_000_000;
const SHARED_CONTEXT = 64;
/** Normalising a run of combining marks takes quadratic time. */
const MAX_NORMALISED_LENGTH = 20_000;

const INVISIBLE = /(?![\t-\r])[\p{Default_Ignorable_Code_Point}\p{Cc}]/gu;
const UNUSUAL_SPACE = /[^\S\t-\r ]/;

function codePointName(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return `U+${hex.padStart(4, '0')}`;
}

/** The first character that matches `pattern` at the place where the strings part. */
function culprit(left: string, right: string, pattern: RegExp): string | undefined {
  const index = firstDifference(left, right);
  for (const text of [left, right]) {
    const [character] = text.slice(index, index + 2);
    if (character?.search(pattern) === 0) return `${codePointName(character)} at index ${index}`;
  }
  return undefined;
}

function onlyDifference(left: string, right: string): string | undefined {
  // The common start is skipped, except for its end, which may hold the letter that an accent
  // belongs to.
  const start = Math.max(0, firstDifference(left, right) - SHARED_CONTEXT);
  const [leftRest, rightRest] = [left.slice(start), right.slice(start)];
  if (Math.max(leftRest.length, rightRest.length) > MAX_LENGTH) return undefined;
  const sameAfter = (change: (text: string) => string): boolean =>
    change(leftRest) === change(rightRest);
  const naming = (what: string, pattern: RegExp): string => {
    const place = culprit(left, right, pattern);
    return place ? `${what} (${place})` : what;
  };
  if (sameAfter((text) => text.replace(INVISIBLE, ''))) {
    return naming('invisible characters', INVISIBLE);
  }
  if (sameAfter((text) => text.replaceAll('\r\n', '\n'))) return 'whitespace (CRLF and LF)';
  if (sameAfter((text) => text.replace(/\s+/g, ''))) return naming('whitespace', UNUSUAL_SPACE);
  if (leftRest.length <= MAX_NORMALISED_LENGTH && rightRest.length <= MAX_NORMALISED_LENGTH) {
    if (sameAfter((text) => text.normalize())) return 'Unicode normalisation';
  }
  return sameAfter((text) => text.toLowerCase()) ? 'case' : undefined;
}

export function stringHint(left: unknown, right: unknown): string | undefined {
  if (typeof left !== 'string' || typeof right !== 'string') return undefined;
  if (left === right) return undefined;
  const difference = onlyDifference(left, right);
  return difference && `The strings differ only in ${difference}.`;
}
