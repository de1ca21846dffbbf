import { enumerableKeys, isDataObject, type Properties } from 'assert-runtime/values';
import { areEqual, IGNORE_NOTHING, type Rules } from '../compare/equal';
import { show } from '../core/wording';
import { runtime } from '../lazy';

const LONGEST_WITHOUT_DIFF = 40;
const MOST_PRINTED = 200;

interface Options {
  labels?: readonly [left: string, right: string];
  rules?: Rules;
}

/** A diff, unless both values are short and can be told apart at a glance. */
export function differenceOf(actual: unknown, expected: unknown, options?: Options): string[] {
  const [left, right] = [actual, expected].map(printAtAGlance);
  if (left !== undefined && right !== undefined && left !== right) return [];
  return fullDifferenceOf(actual, expected, options);
}

export function fullDifferenceOf(actual: unknown, expected: unknown, options?: Options): string[] {
  const lines = runtime().describeDifference(actual, expected, {
    rules: IGNORE_NOTHING,
    matchers: true,
    ...options,
  });
  const areStrings = typeof actual === 'string' && typeof expected === 'string';
  return lines.length === 0 && areStrings ? [firstCodePointsApart(actual, expected)] : lines;
}

/**
 * The runtime prints no diff for short strings that share little, but they may still look the same.
 */
function firstCodePointsApart(actual: string, expected: string): string {
  let index = 0;
  while (index < actual.length && actual.codePointAt(index) === expected.codePointAt(index))
    index++;
  const [found, wanted] = [actual, expected].map((text) => {
    const digits = text.codePointAt(index)?.toString(16).toUpperCase().padStart(4, '0');
    return digits ? `U+${digits}` : 'the end';
  }) as [string, string];
  return `The first difference is at index ${index}: ${found} instead of ${wanted}.`;
}

function printAtAGlance(value: unknown): string | undefined {
  const text = runtime().printIfShort(value, LONGEST_WITHOUT_DIFF);
  // Beyond ASCII, different characters may look alike. `[Object]`, `[Getter]` or a proxy may hide
  // anything.
  return text === undefined || /[^ -~]|\[[A-Z][\w/]*\]|Proxy|<items unknown>/.test(text)
    ? undefined
    : text;
}

/** A diff against the candidate that has the most properties in common with a sought object. */
export function differenceFromClosest(
  candidates: readonly unknown[],
  sought: unknown,
  labelOf: (index: number) => string,
): string[] {
  if (!isDataObject(sought)) return [];
  const keys = enumerableKeys(sought);
  const scores = candidates.map((candidate) =>
    isDataObject(candidate) ? countEqual(keys, candidate as Properties, sought as Properties) : -1,
  );
  const best = scores.reduce((most, score) => Math.max(most, score), -1);
  const text = show(sought);
  const lookalike = candidates
    .slice(0, MOST_PRINTED)
    .findIndex((candidate) => show(candidate) === text);
  const isClose = best >= (candidates.length === 1 ? 0 : 1);
  const index = isClose && scores[lookalike] !== best ? scores.indexOf(best) : lookalike;
  if (index === -1) return [];
  return differenceOf(candidates[index], sought, { labels: [labelOf(index), 'expected'] });
}

function countEqual(keys: readonly PropertyKey[], left: Properties, right: Properties): number {
  return keys.filter((key) => Object.hasOwn(left, key) && areEqual(left[key], right[key])).length;
}
