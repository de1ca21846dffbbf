import { describeDifference } from '../diff';
import type { FailedComparison } from '../evaluation/causes';
import type { Evaluated } from '../evaluation/evaluate';
import { isEquality, meaningOf } from '../evaluation/methods';
import { inlineText } from './display';

const DEPTH_CUT = /\[[A-Z]\w*\]/;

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
  const { loose, partial, isOperator, isMatcher } = meaningOf(operator) ?? {};
  if (!isEquality(operator) || isMatcher || !shouldHold || operands.every(fitsOnLine)) return [];
  const labels = isOperator && (['left', 'right'] as const);
  return describeDifference(left, right, { loose, partial, labels });
}
