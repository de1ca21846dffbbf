import { isDataObject, isThenable } from 'assert-runtime/values';
import { elementsOf, mayBeOneShot, type Collection } from '../compare/collection';
import { areEqual, Rules, WHOLE } from '../compare/equal';
import { check, Misuse, quality, type CheckTable, type Outcome } from '../core/check';
import {
  ANYTHING,
  arrayOf,
  COLLECTION,
  FUNCTION,
  HANDED_ON,
  hasProperty,
  KEY,
  kind,
  optional,
  options,
  type AnyFunction,
} from '../core/kinds';
import { clip, note, show, showEach, showKind } from '../core/wording';
import { reporting } from '../lazy';
import type { Subject } from '../types';
import { asKey, includes } from './elements';

interface EqualityOptions {
  /** Names of properties to leave out of the comparison, at any depth. */
  ignoredKeys?: readonly PropertyKey[];
}

export interface GeneralChecks<T, X> {
  /** Deeply equal, by the rules of `assert.deepStrictEqual`. */
  isEqualTo(expected: unknown, options?: EqualityOptions): Subject<T, X>;
  /** The very same value, by `Object.is`. */
  isSameAs(expected: unknown): Subject<T, X>;
  /** An element of the collection, a key of the Map or object, or a part of the string. */
  isIn(collection: string | object): Subject<T, X>;
  /** The boolean `true`, and no other truthy value. */
  isTrue(): Subject<T, X>;
  /** The boolean `false`. Any falsy value passes `.not.isTruthy()`. */
  isFalse(): Subject<T, X>;
  isTruthy(): Subject<T, X>;
  isNull(): Subject<T, X>;
  isUndefined(): Subject<T, X>;
  /** `null` or `undefined`. */
  isNullish(): Subject<T, X>;
  /** Has the property, its own or inherited. */
  hasProperty(key: PropertyKey): Subject<T, X>;
  /** The predicate returns a truthy value for it. */
  satisfies(predicate: (value: T) => unknown): Subject<T, X>;
}

const LONGEST_SOURCE = 80;

const PRESENT = kind('a value that can have properties', (value) => value != null);
const EQUALITY_OPTIONS = optional(
  options<EqualityOptions>({ ignoredKeys: arrayOf('an array of keys', KEY) }),
);

export const generalChecks: CheckTable = {
  isEqualTo: check(ANYTHING, [ANYTHING, EQUALITY_OPTIONS], (actual, args) =>
    equality(actual, args[0], args[1]?.ignoredKeys?.map(asKey)),
  ),
  isSameAs: check(ANYTHING, [ANYTHING], (actual, [expected]) => {
    const pass = Object.is(actual, expected);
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
  isTruthy: quality(ANYTHING, 'be truthy', Boolean),
  isNull: quality(ANYTHING, 'be null', (actual) => actual === null),
  isUndefined: quality(ANYTHING, 'be undefined', (actual) => actual === undefined),
  isNullish: quality(ANYTHING, 'be null or undefined', (actual) => actual == null),
  hasProperty: check(PRESENT, [KEY], (actual, [key]) => ({
    pass: hasProperty(actual, key),
    claim: () => `have the property ${show(key)}`,
  })),
  satisfies: check(HANDED_ON, [FUNCTION], (actual, [predicate]) => {
    const result = predicate(actual);
    if (isThenable(result)) throw new Misuse('needs a predicate that does not return a promise');
    return { pass: Boolean(result), claim: () => `satisfy ${nameOrSource(predicate)}` };
  }),
};

function equality(
  actual: unknown,
  expected: unknown,
  ignored?: readonly (string | symbol)[],
): Outcome {
  const rules = ignored ? new Rules(ignored) : WHOLE;
  const pass = rules.areEqual(actual, expected);
  return {
    pass,
    claim: () =>
      `equal ${show(expected)}${ignored?.length ? `, ignoring ${showEach(ignored)}` : ''}`,
    difference: () => (pass ? [] : reporting().differenceOf(actual, expected, { rules })),
  };
}

function membership(actual: unknown, given: Collection): Outcome {
  const collection = mayBeOneShot(given) ? elementsOf(given) : given;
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

function nameOrSource(predicate: AnyFunction): string {
  return predicate.name || clip(String(predicate).replace(/\s+/g, ' '), LONGEST_SOURCE);
}
