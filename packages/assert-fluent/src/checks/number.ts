import { check, simpleCheck, type CheckTable } from '../core/check';
import { kind, NUMERIC } from '../core/kinds';
import { show } from '../core/wording';
import type { Subject } from '../types';
import { orderChecks } from './order';

type Numeric = number | bigint;

export interface NumberChecks<T, X> {
  /** No further from `expected` than the tolerance. */
  isCloseTo(expected: Numeric, tolerance: Numeric): Subject<T, X>;
  /** `0`, `-0` or `0n`. */
  isZero(): Subject<T, X>;
  isPositive(): Subject<T, X>;
  isNegative(): Subject<T, X>;
  isInteger(): Subject<T, X>;
  isNaN(): Subject<T, X>;
  isFinite(): Subject<T, X>;
  /** `Infinity` or `-Infinity`. `NaN` is neither finite nor infinite. */
  isInfinite(): Subject<T, X>;
}

// Against NaN every comparison is false, and so every negated one would pass.
const BOUND = kind<Numeric>(
  'a number other than NaN',
  (value) => NUMERIC.accepts(value) && !Number.isNaN(value),
);

export const TOLERANCE = kind<Numeric>(
  'a tolerance of at least 0',
  (value) => NUMERIC.accepts(value) && value >= 0,
);

export const numberOrderChecks = orderChecks(NUMERIC, BOUND);

export const numberChecks: CheckTable = {
  isCloseTo: check(NUMERIC, [BOUND, TOLERANCE], (actual, [expected, tolerance]) => {
    const difference = distance(actual, expected);
    return {
      pass: difference <= tolerance,
      claim: () => `be within ${show(tolerance)} of ${show(expected)}`,
      facts: () => ({ difference }),
    };
  }),
  isZero: simpleCheck(NUMERIC, 'be zero', (actual) => actual === 0 || actual === 0n),
  isPositive: simpleCheck(NUMERIC, 'be positive', (actual) => actual > 0),
  isNegative: simpleCheck(NUMERIC, 'be negative', (actual) => actual < 0),
  isInteger: simpleCheck(NUMERIC, 'be an integer', isWhole),
  isNaN: simpleCheck(NUMERIC, 'be NaN', Number.isNaN),
  isFinite: simpleCheck(NUMERIC, 'be finite', (actual) => -Infinity < actual && actual < Infinity),
  isInfinite: simpleCheck(
    NUMERIC,
    'be infinite',
    (actual) => actual === Infinity || actual === -Infinity,
  ),
};

function isWhole(value: Numeric): boolean {
  return typeof value === 'bigint' || Number.isInteger(value);
}

function distance(left: Numeric, right: Numeric): Numeric {
  // Infinity minus itself is NaN.
  if (left === right) return 0;
  const hasBigint = typeof left === 'bigint' || typeof right === 'bigint';
  if (!hasBigint || !isWhole(left) || !isWhole(right))
    return Math.abs(Number(left) - Number(right));
  return left > right ? BigInt(left) - BigInt(right) : BigInt(right) - BigInt(left);
}
