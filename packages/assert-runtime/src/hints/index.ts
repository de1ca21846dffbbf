import type { Comparison } from '../state';
import { equalContentsHint, lookalikeHint, realmHint } from './identity';
import { nanEqualityHint, nanOrderHint, roundingHint } from './numbers';
import { promiseHint } from './promise';
import { stringHint } from './strings';

export { isPromise } from './promise';
export { nearSpelling } from './spelling';

type Hint = (left: unknown, right: unknown) => string | undefined;

const FOR_ANY_OPERATOR = [promiseHint, roundingHint, stringHint];

function byIdentity(deepMethod: string): Hint[] {
  const contentsHint: Hint = (left, right) => equalContentsHint(left, right, deepMethod);
  return [...FOR_ANY_OPERATOR, contentsHint, lookalikeHint];
}

/** The hints that can explain a failure of this operator, the best first. */
function hintsFor(operator: string): Hint[] {
  switch (operator) {
    case '==':
    case '===':
      return [...byIdentity('deepStrictEqual'), nanEqualityHint];
    case 'equal':
    case 'strictEqual':
      return byIdentity('deepStrictEqual');
    case 'toBe':
      return byIdentity('toStrictEqual');
    case 'deepEqual':
    case 'toEqual':
      return [...FOR_ANY_OPERATOR, lookalikeHint];
    case 'deepStrictEqual':
    case 'toStrictEqual':
      return [...FOR_ANY_OPERATOR, realmHint, lookalikeHint];
    case '<':
    case '>':
      return [promiseHint, nanOrderHint];
    case '<=':
    case '>=':
      return [promiseHint, nanOrderHint, roundingHint];
    default:
      return FOR_ANY_OPERATOR;
  }
}

/** The line that explains why a comparison came out false, if the values make that certain. */
export function comparisonHints(
  { operator, left, right }: Comparison,
  contentsDiffer = false,
): string[] {
  try {
    for (const hint of contentsDiffer ? FOR_ANY_OPERATOR : hintsFor(operator)) {
      const line = hint(left, right);
      if (line) return [line];
    }
  } catch {
    // A value that cannot be examined makes nothing certain.
  }
  return [];
}
