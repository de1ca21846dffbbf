import { areNearlyEqual, describeDifference } from '../diff';
import type { FailedComparison } from '../evaluation/causes';
import type { Evaluated } from '../evaluation/evaluate';
import { isEquality } from '../evaluation/methods';
import { print, printIfShort } from '../print';
import { ownFormOf } from '../values/own-form';
import { isObject } from '../values/reflect';
import { inlineText, MAX_INLINE } from './display';
import type { Screen } from './screen';

const DEPTH_CUT = /\[[A-Z]\w*\]/;

/** Whether a step shows all of a value and that is not deep, so that a diff would only repeat it. */
function fitsOnLine(operand: Evaluated): boolean {
  if (typeof operand.value === 'string' && operand.value.includes('\n')) return false;
  const text = inlineText(operand) && printIfShort(operand.value, MAX_INLINE);
  return text !== undefined && (typeof operand.value === 'string' || !DEPTH_CUT.test(text));
}

/**
 * For `a.equals(b)` on a library's collections, the diff compares their own forms, such as their
 * `toJSON()`, and not their internals.
 */
function comparedValues({ left, right, by, meaning }: FailedComparison): [unknown, unknown] {
  if (by !== 'predicate' || !meaning?.rules?.loose) return [left, right];
  const [one, other] = [left, right].map((value) => ownFormOf(value, print));
  return one && other && 'value' in one && 'value' in other && isObject(one.value)
    ? [one.value, other.value]
    : [left, right];
}

function isPlainToSee({ left, right, operands }: FailedComparison): boolean {
  if (!operands.every(fitsOnLine) || inlineText(operands[0]) === inlineText(operands[1]))
    return false;
  const areStrings = typeof left === 'string' && typeof right === 'string';
  return !areStrings || !areNearlyEqual(left, right);
}

/** A diff of two lines that differ from their first character on would only repeat them. */
function differFromTheStart({ left, right }: FailedComparison): boolean {
  if (typeof left !== 'string' || typeof right !== 'string') return false;
  return left[0] !== right[0] && !`${left}${right}`.includes('\n') && !areNearlyEqual(left, right);
}

/**
 * Our own diff for a failed equality, unless the library or the runner prints one, or the
 * difference is obvious.
 */
export function diffOf(comparison: FailedComparison, screen: Screen): string[] {
  const { meaning, shouldHold, by, operands } = comparison;
  if (!isEquality(meaning) || !shouldHold || isPlainToSee(comparison)) return [];
  if (by === 'assertion') {
    const isObvious = operands.every(fitsOnLine) || differFromTheStart(comparison);
    if (screen.hasDiff || (isObvious && operands.every(({ value }) => screen.shows(value))))
      return [];
  }
  const labels = by === 'assertion' ? undefined : (['left', 'right'] as const);
  return describeDifference(...comparedValues(comparison), { ...meaning?.rules, labels });
}
