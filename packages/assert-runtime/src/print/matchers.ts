import { className, functionName } from '../values/classes';
import { isAsymmetricMatcher } from '../values/asymmetric-matchers';
import { inheritedValue, ownValue } from '../values/reflect';
import { textShape, type Part, type Shape } from './shape';

/** Jest and Vitest put this on the matchers that `expect` makes. */
const MADE_BY_EXPECT = Symbol.for('jest.asymmetricMatcher');

/** Sinon describes each matcher in a message, such as `typeOf("string")` or `match("a")`. */
function sinonShape(message: string): Shape {
  const text = message.replace(/^typeOf\("(\w+)"\)/, (_, type: string) =>
    type === 'function' ? 'func' : type === 'boolean' ? 'bool' : type,
  );
  return textShape(text.startsWith('match(') ? 'sinon.' : 'sinon.match.', text);
}

/** The method of `expect` that made a matcher, and its arguments. */
function callOf(matcher: { toString(): string }): [name: string, args: unknown[]] {
  // The libraries call them `ArrayNotContaining`, `NumberCloseTo` or `not.toBeEven`.
  const title = matcher.toString();
  const sample = ownValue(matcher, 'sample');
  if (className(matcher) === 'CustomMatcher')
    return [title.replace(/^not\./, ''), sample as unknown[]];
  const name = title
    .replace(/^Number|Not(?=[A-Z])/g, '')
    .replace(/^./, (first) => first.toLowerCase());
  if (name === 'closeTo') return [name, [sample, ownValue(matcher, 'precision')]];
  return [name, name === 'anything' ? [] : [sample]];
}

/** A matcher as it is written in a test: `expect.any(String)`, `sinon.match.string`. */
export function matcherShape(value: object): Shape | undefined {
  if (!isAsymmetricMatcher(value)) return undefined;
  if (inheritedValue(value, '$$typeof') !== MADE_BY_EXPECT) {
    const message = ownValue(value, 'message');
    return typeof message === 'string' ? sinonShape(message) : undefined;
  }
  const [name, args] = callOf(value);
  const parts = args.flatMap((arg): Part[] => [
    ', ',
    (typeof arg === 'function' && functionName(arg)) || { value: arg },
  ]);
  const start = ownValue(value, 'inverse') === true ? 'expect.not.' : 'expect.';
  return textShape(`${start}${name}(`, ...parts.slice(1), ')');
}
