import {
  enumerableKeys,
  isAsymmetricMatcher,
  isDataObject,
  isObject,
  isPlainData,
} from 'assert-runtime/values';
import { elementsOf, mayBeSingleUse, type Collection } from '../compare/read-collection';
import { areEqual, Rules, IGNORE_NOTHING } from '../compare/equal';
import { namedPart } from '../compare/partial';
import { check, Misuse, simpleCheck, type CheckTable, type Outcome } from '../core/check';
import {
  ANYTHING,
  arrayOf,
  COLLECTION,
  hasProperty,
  KEY,
  kind,
  optional,
  options,
} from '../core/kinds';
import { note, show, showEach, showKind } from '../core/wording';
import { reporting } from '../lazy';
import type { Subject } from '../types';
import { asKey, includes } from './elements';

type Ignored = PropertyKey | readonly PropertyKey[];

interface EqualityOptions {
  /**
   * Properties to leave out. A name is left out at any depth. A path, such as `'items[*].id'` or
   * `['items', '*', 'id']`, is left out at that place only.
   */
  ignoredKeys?: readonly Ignored[];
}

/** Some of the properties of `T`. Their values may be partial too, or matchers. */
type Like<T> = unknown extends T
  ? object
  : T extends readonly unknown[]
    ? readonly unknown[]
    : { readonly [Key in keyof T]?: unknown };

/** What is known of the value once it has been found not to be `Type`. */
type Without<T, Type, N> = N extends true ? ([T] extends [Type] ? T : Exclude<T, Type>) : T;

export interface GeneralChecks<T, X, N> {
  /** Deeply equal, by the rules of `assert.deepStrictEqual`. */
  isEqualTo(expected: unknown, options?: EqualityOptions): Subject<T, X>;
  /** Has the properties of `partial`, at any depth, and perhaps others. Getters are read. */
  isLike(partial: Like<NonNullable<T>>): Subject<T, X>;
  /** The very same value, by `Object.is`. */
  isSameAs(expected: unknown): Subject<T, X>;
  /** An element of the collection, a key of the Map or object, or a part of the string. */
  isIn(collection: string | object): Subject<T, X>;
  /** The boolean `true`, and no other truthy value. */
  isTrue(): Subject<T, X>;
  /** The boolean `false`. Any falsy value passes `.not.isTruthy()`. */
  isFalse(): Subject<T, X>;
  isTruthy(): Subject<T, X>;
  isNull(): Subject<Without<T, null, N>, X>;
  isUndefined(): Subject<Without<T, undefined, N>, X>;
  /** `null` or `undefined`. */
  isNullish(): Subject<Without<T, null | undefined, N>, X>;
  /** Has the property, its own or inherited. */
  hasProperty(key: PropertyKey): Subject<T, X>;
}

const PRESENT = kind('a value that can have properties', (value) => value != null);
const OBJECT = kind('an object', isObject);
const PATH = arrayOf('a path', KEY);
const IGNORED = kind<Ignored>(
  'a key or a path',
  (value) => KEY.accepts(value) || (PATH.accepts(value) && value.length > 0),
);
const EQUALITY_OPTIONS = optional(
  options<EqualityOptions>({ ignoredKeys: arrayOf('an array of keys or paths', IGNORED) }),
);
// An empty object is refused, because every object would be like it.
const PARTIAL = kind(
  'an array, or a plain object with at least one property',
  (value) =>
    Array.isArray(value) ||
    isAsymmetricMatcher(value) ||
    (isPlainData(value) && enumerableKeys(value).length > 0),
);

export const generalChecks: CheckTable = {
  isEqualTo: check(ANYTHING, [ANYTHING, EQUALITY_OPTIONS], (actual, args) =>
    equality(actual, args[0], args[1]?.ignoredKeys),
  ),
  isLike: check(OBJECT, [PARTIAL], (actual, [partial]) => ({
    ...likeness(namedPart(actual, partial), partial),
    claim: () => `be like ${show(partial)}`,
  })),
  isSameAs: check(ANYTHING, [ANYTHING], (actual, [expected]) => {
    const pass = Object.is(actual, expected);
    if (!pass && isAsymmetricMatcher(expected) && !isAsymmetricMatcher(actual)) {
      throw new Misuse('compares by identity, so it cannot use a matcher: use isEqualTo()');
    }
    return {
      pass,
      claim: () => `be the same ${isDataObject(expected) ? 'object ' : ''}as ${show(expected)}`,
      facts: () =>
        !pass && areEqual(actual, expected)
          ? note('they are two objects with equal contents, which isEqualTo() accepts')
          : {},
    };
  }),
  isIn: check(ANYTHING, [COLLECTION], (actual, [collection]) => membership(actual, collection)),
  isTrue: check(ANYTHING, [], (actual) => exactly(true, actual, 'isTruthy()')),
  isFalse: check(ANYTHING, [], (actual) => exactly(false, actual, '.not.isTruthy()')),
  isTruthy: simpleCheck(ANYTHING, 'be truthy', Boolean),
  isNull: simpleCheck(ANYTHING, 'be null', (actual) => actual === null),
  isUndefined: simpleCheck(ANYTHING, 'be undefined', (actual) => actual === undefined),
  isNullish: simpleCheck(ANYTHING, 'be null or undefined', (actual) => actual == null),
  hasProperty: check(PRESENT, [KEY], (actual, [key]) => ({
    pass: hasProperty(actual, key),
    claim: () => `have the property ${show(key)}`,
  })),
};

function equality(actual: unknown, expected: unknown, ignored?: readonly Ignored[]): Outcome {
  const rules = ignored ? rulesIgnoring(ignored) : IGNORE_NOTHING;
  const pass = rules.areEqual(actual, expected);
  return {
    pass,
    claim: () =>
      `equal ${show(expected)}${ignored?.length ? `, ignoring ${showEach(ignored)}` : ''}`,
    difference: () => (pass ? [] : reporting().differenceOf(actual, expected, { rules })),
  };
}

/** A string such as `'a.b'` may be a path or the name of one property, so both are ignored. */
function rulesIgnoring(ignored: readonly Ignored[]): Rules {
  const names = ignored.filter(KEY.accepts).map(asKey);
  const written = names
    .filter((name) => typeof name === 'string')
    .filter((name) => /[.[]/.test(name));
  const paths = [
    ...ignored.filter(PATH.accepts).map((path) => path.map(asKey)),
    ...written.map((path) =>
      path
        .replaceAll('[]', '[*]')
        .split(/[.[\]]/)
        .filter(Boolean),
    ),
  ];
  return new Rules(
    names,
    paths.filter((keys) => keys.length > 0).map((keys) => ({ keys })),
  );
}

function likeness(part: unknown, partial: unknown): Omit<Outcome, 'claim'> {
  const pass = areEqual(part, partial);
  return { pass, difference: () => (pass ? [] : reporting().fullDifferenceOf(part, partial)) };
}

function membership(actual: unknown, given: Collection): Outcome {
  const collection = mayBeSingleUse(given) ? elementsOf(given) : given;
  if (typeof collection === 'string' && typeof actual !== 'string') {
    throw new Misuse(`needs a string to look for in a string, but got ${showKind(actual)}`);
  }
  return { pass: includes(collection, actual), claim: () => `be in ${show(collection)}` };
}

function exactly(expected: boolean, actual: unknown, looserCheck: string): Outcome {
  return {
    pass: actual === expected,
    claim: expected ? 'be true' : 'be false',
    facts: () =>
      actual !== expected && Boolean(actual) === expected
        ? note(`only the boolean passes; ${looserCheck} accepts this value`)
        : {},
  };
}
