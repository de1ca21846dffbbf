import { describeDifference, type DiffOptions } from '../diff';
import type { FailedComparison } from '../evaluation/causes';
import type { Evaluated } from '../evaluation/evaluate';
import { inlineText } from './display';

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
function fitsOnLine(operand: Evaluated): boolean {
  if (typeof operand.value === 'string' && operand.value.includes('\n')) return false;
  const text = inlineText(operand);
  return text !== undefined && (typeof operand.value === 'string' || !DEPTH_CUT.test(text));
}

export function diffOf({
  operator,
  left,
  right,
  shouldHold,
  operands,
}: FailedComparison): string[] {
  const options = EQUALITIES.get(operator);
  if (!options || !shouldHold || operands.every(fitsOnLine)) return [];
  return describeDifference(left, right, options);
}
