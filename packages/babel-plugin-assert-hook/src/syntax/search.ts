/**
 * How many of the leading indexes below `length` pass a test that none passes after the first has
 * failed. It calls no built-in, since it also runs while a stack is formatted.
 */
export function countLeading(length: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
