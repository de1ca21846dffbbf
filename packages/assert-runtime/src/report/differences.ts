import { describeDifference, type DiffOptions } from '../diff';
import type { FailedComparison } from '../evaluation/causes';
import { printIfShort } from '../print';
import { MAX_INLINE } from './display';

const EQUALITIES = new Map<string, DiffOptions>([
  ['==', { labels: ['left', 'right'] }],
  ['===', { labels: ['left', 'right'] }],
  ['is', {}],
  ['equal', {}],
  ['strictEqual', {}],
  ['deepEqual', { loose: true }],
  ['deepStrictEqual', {}],
  ['partialDeepStrictEqual', { partial: true }],
]);

const DEPTH_CUT = /\[[A-Z]\w*\]/;

export function isEquality(operator: string): boolean {
  return EQUALITIES.has(operator);
}

/** Whether a step shows all of a value, so that a diff would only repeat it. */
function fitsOnLine(value: unknown): boolean {
  if (typeof value === 'string' && value.includes('\n')) return false;
  const text = printIfShort(value, MAX_INLINE);
  return text !== undefined && (typeof value === 'string' || !DEPTH_CUT.test(text));
}

export function diffOf({ operator, left, right, shouldHold }: FailedComparison): string[] {
  const options = EQUALITIES.get(operator);
  if (!options || !shouldHold || (fitsOnLine(left) && fitsOnLine(right))) return [];
  return describeDifference(left, right, options);
}
