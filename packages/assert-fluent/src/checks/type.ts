import {
  descendsFrom,
  isDataObject,
  isInstance,
  isIterable,
  isPlainData,
  liveTagOf,
  type Class,
  type Properties,
} from 'assert-runtime/values';
import { check, many, type CheckTable } from '../core/check';
import { ANYTHING, CLASS, oneOf } from '../core/kinds';
import { alternatives, classNames, withArticle } from '../core/wording';
import type { IsAny, Subject, Untyped } from '../types';

interface Types {
  string: string;
  number: number;
  bigint: bigint;
  boolean: boolean;
  symbol: symbol;
  function: (...args: Untyped[]) => unknown;
  object: object;
  'plain object': Properties;
  array: unknown[];
  iterable: Iterable<unknown>;
  module: Properties;
}

/** What is known of the value after a type check, which is nothing new if that was negated. */
type Narrowed<T, Type, N> = N extends true
  ? T
  : IsAny<T> extends true
    ? Type
    : [Extract<T, Type>] extends [never]
      ? Type
      : Extract<T, Type>;

export interface TypeChecks<T, X, N> {
  /** Of one of the types. `null` is not an `'object'`. */
  isOfType<Name extends keyof Types>(...types: Name[]): Subject<Narrowed<T, Types[Name], N>, X>;
  /**
   * An instance of one of the classes. A built-in class also accepts instances from other realms.
   */
  isInstanceOf<Classes extends Class[]>(
    ...classes: Classes
  ): Subject<Narrowed<T, InstanceOf<Classes[number]>, N>, X>;
}

export type InstanceOf<Type> = Type extends Class<infer Instance> ? Instance : never;

export interface ClassChecks<T, X> {
  /** Is one of the classes, or extends one. */
  isSubclassOf(...classes: Class[]): Subject<T, X>;
}

const TYPE_TESTS: Record<keyof Types, (value: unknown) => boolean> = {
  string: (value) => typeof value === 'string',
  number: (value) => typeof value === 'number',
  bigint: (value) => typeof value === 'bigint',
  boolean: (value) => typeof value === 'boolean',
  symbol: (value) => typeof value === 'symbol',
  function: (value) => typeof value === 'function',
  object: isDataObject,
  'plain object': isPlainData,
  array: Array.isArray,
  iterable: isIterable,
  // Compiled to CommonJS, a module is an object with this mark.
  module: (value) =>
    liveTagOf(value) === 'Module' || (isDataObject(value) && '__esModule' in value),
};

const TYPE_NAME = oneOf(Object.keys(TYPE_TESTS) as (keyof Types)[]);

export const typeChecks: CheckTable = {
  isOfType: check(ANYTHING, many(TYPE_NAME), (actual, names) => ({
    pass: names.some((name) => TYPE_TESTS[name](actual)),
    claim: () => `be ${alternatives(names.map(withArticle))}`,
  })),
  isInstanceOf: check(ANYTHING, many(CLASS), (actual, classes) => ({
    pass: classes.some((type) => isInstance(actual, type)),
    claim: () => `be an instance of ${classNames(classes)}`,
  })),
  isSubclassOf: check(CLASS, many(CLASS), (actual, classes) => ({
    pass: classes.some((type) => descendsFrom(actual.prototype as object, type)),
    claim: () => `be a subclass of ${classNames(classes)}`,
  })),
};
