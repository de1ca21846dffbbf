import { runtime } from './runtime';

const LONGEST_WITHOUT_DIFF = 40;

/** A diff, unless both values fit in the headline and can be told apart there. */
export function differenceOf(
  actual: unknown,
  expected: unknown,
  ignoredKeys?: readonly PropertyKey[],
): string[] {
  const { describeDifference, printIfShort } = runtime();
  const [left, right] = [actual, expected].map((side) => printIfShort(side, LONGEST_WITHOUT_DIFF));
  if (left !== undefined && right !== undefined && left !== right) return [];
  return describeDifference(actual, expected, { ignoredKeys });
}
