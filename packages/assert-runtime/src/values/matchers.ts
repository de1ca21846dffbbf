import { kindOfValue } from './kind';
import { inheritedValue, ownValue } from './reflect';

const JEST_MATCHER = Symbol.for('jest.asymmetricMatcher');

/** `expect.any(String)`, `sinon.match.string` and their kin, which stand for many values. */
export function isAsymmetricMatcher(value: unknown): boolean {
  if (kindOfValue(value) !== 'object') return false;
  const matcher = value as object;
  if (inheritedValue(matcher, '$$typeof') === JEST_MATCHER) return true;
  return (
    typeof ownValue(matcher, 'message') === 'string' &&
    ['test', 'and', 'or'].every((key) => typeof inheritedValue(matcher, key) === 'function')
  );
}
