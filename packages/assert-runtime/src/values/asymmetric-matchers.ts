import { kindOfValue } from './kind';
import { inheritedValue, ownValue } from './reflect';

/** Jest and Vitest ask a matcher by the first method, and Sinon by the second. */
interface Matcher {
  asymmetricMatch?: (value: unknown) => unknown;
  test: (value: unknown) => unknown;
}

/** `expect.any(String)`, `sinon.match.string` and their kin, which stand for many values. */
export function isAsymmetricMatcher(value: unknown): boolean {
  if (kindOfValue(value) !== 'object') return false;
  const has = (key: string): boolean => typeof inheritedValue(value as object, key) === 'function';
  if (has('asymmetricMatch')) return true;
  return (
    typeof ownValue(value as object, 'message') === 'string' && ['test', 'and', 'or'].every(has)
  );
}

function asMatcher(value: unknown): Matcher | undefined {
  // This runs for every object that a passing check compares, so most are turned away cheaply.
  const mayBeOne =
    typeof value === 'object' && value && ('asymmetricMatch' in value || 'or' in value);
  return mayBeOne && isAsymmetricMatcher(value) ? (value as unknown as Matcher) : undefined;
}

/** If just one of two values is a matcher, runs it and says whether it accepts the other. */
export function verdictOfMatcher(left: unknown, right: unknown): boolean | undefined {
  const onLeft = asMatcher(left);
  const onRight = asMatcher(right);
  const matcher = onLeft ?? onRight;
  if (!matcher || (onLeft && onRight)) return undefined;
  const value = onLeft ? right : left;
  return Boolean(matcher.asymmetricMatch ? matcher.asymmetricMatch(value) : matcher.test(value));
}
