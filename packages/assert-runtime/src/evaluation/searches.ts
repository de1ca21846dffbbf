import { freshPattern, indexOfItem } from '../values/builtin-readers';
import { kindOfValue } from '../values/kind';
import { partsOf } from '../values/parts';
import { isObject, ownField } from '../values/reflect';
import type { FailedComparison } from './causes';
import { receiverOf, type Evaluated } from './evaluate';

/** A search of a text or an array, with the values that it was made on. */
export interface SearchOperands {
  haystack: Evaluated;
  needle: Evaluated;
}

const SEARCHES_RECEIVER = new Set<unknown>(['includes', 'indexOf', 'match', 'search']);
const SEARCHES_ARGUMENT = new Set<unknown>(['test', 'exec']);
/** When `endsWith` fails on a long text, this many of its last characters are shown. */
const END_LENGTH = 100;
const MAX_NEAR_SEARCH = 100_000;
/** A shorter piece turns up by chance. */
const MIN_NEAR_MATCH = 5;

const LOOKS_UP =
  /^(find(Last)?(Index)?|(lastI|i)ndexOf|includes|has|get|some|every|filter|match|search|(start|end)sWith)$/;

/** Whether a call looks for something in its receiver, whose contents then explain the result. */
export function looksSomethingUp({ node }: Evaluated): boolean {
  return LOOKS_UP.test(node.name ?? '');
}

/** `text.includes(part)` or `pattern.test(text)` */
export function searchIn(call: Evaluated): SearchOperands | undefined {
  const [receiver, argument, ...more] = call.children;
  if (!receiverOf(call) || !receiver?.known || !argument?.known || more.length > 0)
    return undefined;
  if (SEARCHES_RECEIVER.has(call.node.name)) return { haystack: receiver, needle: argument };
  const isPattern =
    SEARCHES_ARGUMENT.has(call.node.name) && kindOfValue(receiver.value) === 'regExp';
  return isPattern ? { haystack: argument, needle: receiver } : undefined;
}

/** The index of the first match, or -1. `undefined` if finding it would run the user's code. */
export function matchIndex({
  haystack: { value: haystack },
  needle: { value: needle },
}: SearchOperands): number | undefined {
  if (typeof haystack === 'string') {
    if (typeof needle === 'string') return haystack.indexOf(needle);
    return kindOfValue(needle) === 'regExp'
      ? haystack.search(freshPattern(needle as object))
      : undefined;
  }
  return kindOfValue(haystack) === 'array' ? indexOfItem(haystack as unknown[], needle) : undefined;
}

/** Where a text has the longest start of what was sought in vain, in any case of letters, or -1. */
function nearMatchIndex({ haystack, needle }: SearchOperands): number {
  if (typeof haystack.value !== 'string' || typeof needle.value !== 'string') return -1;
  const text = haystack.value.slice(0, MAX_NEAR_SEARCH).toLowerCase();
  const sought = needle.value.slice(0, END_LENGTH).toLowerCase();
  for (
    let length = sought.length;
    length >= Math.max(sought.length / 2, MIN_NEAR_MATCH);
    length--
  ) {
    const index = text.indexOf(sought.slice(0, length));
    if (index !== -1) return index;
  }
  return -1;
}

/** The first index at which two lists hold different primitives. */
function firstDifference(left: unknown, right: unknown): number | undefined {
  if (kindOfValue(left) !== 'array' || kindOfValue(right) !== 'array') return undefined;
  const differing = partsOf(left).parts.find(
    ({ key, value }) => !isObject(value) && !Object.is(value, ownField(right, key)),
  );
  return differing?.key as number | undefined;
}

/**
 * For each text or array that was searched or mapped, the index that must stay visible if the value is
 * shortened.
 */
export function focusPoints(
  parts: readonly Evaluated[],
  comparisons: readonly FailedComparison[],
): Map<Evaluated, number> {
  const points = new Map<Evaluated, number>();
  const searches = [
    ...parts.flatMap((part) => searchIn(part) ?? []),
    ...comparisons
      .filter(({ meaning }) => meaning?.asks === 'search')
      .map(({ operands: [haystack, needle] }) => ({ haystack, needle })),
  ];
  for (const search of searches) {
    const match = matchIndex(search) ?? -1;
    const index = match === -1 ? nearMatchIndex(search) : match;
    if (index !== -1) points.set(search.haystack, index);
  }
  for (const part of parts) {
    const text = part.node.name === 'endsWith' ? receiverOf(part) : undefined;
    if (typeof text?.value === 'string')
      points.set(text, Math.max(0, text.value.length - END_LENGTH));
  }
  for (const { operands, left, right } of comparisons) {
    const list = operands[0].node.name === 'map' ? receiverOf(operands[0]) : undefined;
    const index = list && firstDifference(left, right);
    if (list && index !== undefined) points.set(list, index);
  }
  return points;
}
