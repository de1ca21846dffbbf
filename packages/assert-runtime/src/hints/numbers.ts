/** The error that some hundreds of operations can pile up, relative to the result. */
const ROUNDING_TOLERANCE = 128 * Number.EPSILON;

/**
 * Whether a number is what rounding left of zero. `0.1 + 0.2 - 0.3` has only a few significant
 * bits, while a number that is meant to be tiny, such as 1e-17, has many.
 */
function isResidue(value: number): boolean {
  return Math.abs(value) < 8 * Number.EPSILON && Number.isInteger(value * 2 ** 64);
}

export function roundingHint(left: unknown, right: unknown): string | undefined {
  if (typeof left !== 'number' || typeof right !== 'number') return undefined;
  const gap = Math.abs(left - right);
  const size = Math.max(Math.abs(left), Math.abs(right));
  if (gap === 0 || !Number.isFinite(gap)) return undefined;
  // Next to a large number, even a gap that was meant is relatively small.
  const isRounding = gap === size ? isResidue(gap) : gap <= size * ROUNDING_TOLERANCE && gap < 1e-3;
  if (!isRounding) return undefined;
  const amount = gap.toExponential(1);
  return `The numbers differ only by floating-point rounding (${amount}). Compare with a tolerance.`;
}

export function nanEqualityHint(left: unknown, right: unknown): string | undefined {
  if (!Number.isNaN(left) && !Number.isNaN(right)) return undefined;
  return 'NaN is not equal to anything, not even to NaN. Test for it with `Number.isNaN`.';
}

export function nanOrderHint(left: unknown, right: unknown): string | undefined {
  if (!Number.isNaN(left) && !Number.isNaN(right)) return undefined;
  return 'NaN is neither less than, greater than nor equal to anything.';
}
