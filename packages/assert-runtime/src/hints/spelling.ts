import { withoutProxies } from '../values/engine';
import { kindOf } from '../values/kind';
import { lineage } from '../values/reflect';

/** Among more names than this, one is likely to be near by chance. */
const MAX_NAMES = 2000;
const MAX_KEY_LENGTH = 100;
/** `id` is one edit from `is`, and `x` from `y`: short names prove nothing. */
const MIN_LENGTH_FOR_EDITS = 4;

const PRIVATE_MARK = /^[_$]|_$/;

function namesOf(owner: object): string[] {
  const chain = lineage(owner);
  const kind = kindOf(owner);
  // Listing the own names of a list would list every index.
  const isList = kind === 'array' || kind === 'typedArray' || kind === 'boxed';
  const holders = isList ? chain.slice(1) : chain;
  const lists = holders.map((holder) => Object.getOwnPropertyNames(holder));
  return lists.some((names) => names.length > MAX_NAMES) ? [] : [...new Set(lists.flat())];
}

/** Ignores case and separators: `userId`, `UserID` and `user_id` are one name. */
function fold(name: string): string {
  return name.toLowerCase().replace(/(?<=[^_-])[_-](?=.)/g, '');
}

function digitsOf(name: string): string {
  return name.replace(/\D/g, '');
}

function isOneSlipApart(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  // `line1` and `line2` are siblings, not misspellings.
  if (digitsOf(a) !== digitsOf(b)) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
  if (isSwap) return a.length >= MIN_LENGTH_FOR_EDITS - 1;
  if (a.length === b.length) {
    return a.length >= MIN_LENGTH_FOR_EDITS && a.slice(at + 1) === b.slice(at + 1);
  }
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  return longer.length >= MIN_LENGTH_FOR_EDITS && shorter.slice(at) === longer.slice(at + 1);
}

function findNearSpelling(owner: object, key: string): string | undefined {
  const names = namesOf(owner).filter(
    // `_total` beside `total` is a private field, and no misspelling.
    (name) => name.length <= MAX_KEY_LENGTH && PRIVATE_MARK.test(name) === PRIVATE_MARK.test(key),
  );
  if (names.includes(key)) return undefined;
  const folded = fold(key);
  const inOtherCase = names.filter((name) => name.toLowerCase() === key.toLowerCase());
  const same = inOtherCase.length > 0 ? inOtherCase : names.filter((name) => fold(name) === folded);
  const near = same.length > 0 ? same : names.filter((name) => isOneSlipApart(folded, fold(name)));
  return near.length === 1 ? near[0] : undefined;
}

/** The one property name of `owner` that the missing `key` looks like a misspelling of. */
export function nearSpelling(owner: unknown, key: string): string | undefined {
  try {
    if (owner === null || owner === undefined) return undefined;
    if (key.length > MAX_KEY_LENGTH || !/\p{L}/u.test(key)) return undefined;
    const target = withoutProxies(Object(owner) as object);
    return target && findNearSpelling(target, key);
  } catch {
    return undefined;
  }
}
