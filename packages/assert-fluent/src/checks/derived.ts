import type { Properties } from 'assert-runtime/values';
import { elementsOf, entriesOf, isMap, lengthOf } from '../compare/read-collection';
import { derivation, derive, exit, lookUp, many, type CheckTable } from '../core/check';
import {
  ANYTHING,
  COLLECTION,
  FUNCTION,
  FOR_USER_FUNCTION,
  hasProperty,
  KEY,
  KEYED,
  kind,
  LIST,
  tupleOf,
  type AnyFunction,
} from '../core/kinds';
import { accessor, show, showEach } from '../core/wording';
import { reporting } from '../lazy';
import type { ElementOf, IsAny, Pending, Subject, Untyped } from '../types';
import { withElementKind } from './elements';

/** A negative index counts from the end of an array. */
type KeyOf<T> =
  IsAny<T> extends true
    ? PropertyKey
    : unknown extends T
      ? PropertyKey
      : T extends unknown
        ? keyof T
        : never;

type ValueAt<T, Key> =
  IsAny<T> extends true
    ? Untyped
    : T extends null | undefined
      ? never
      : `${Key & number}` extends `-${string}`
        ? [Key & number] extends [never]
          ? Member<T, Key>
          : Member<T, number>
        : Member<T, Key>;

type Member<T, Key> = Key extends keyof T ? T[Key] : unknown extends T ? unknown : undefined;

type Selector<Element> = KeyOf<Element> | ((element: Element) => unknown);

type Selected<Element, S> = S extends (element: never) => infer Result
  ? Result
  : ValueAt<Element, S>;

type ValueOf<T> =
  IsAny<T> extends true
    ? Untyped
    : T extends ReadonlyMap<unknown, infer Value>
      ? Value
      : T[keyof T];

export interface GeneralDerivations<T, X> {
  /** Checks that the property exists, and goes on with its value. */
  property<Key extends KeyOf<T>>(key: Key): Subject<ValueAt<T, Key>, X>;
  /** Goes on with what the function returns for the value. */
  passedTo<Result>(transform: (value: T) => Result): Subject<Result, X>;
  /** Ends the chain, and returns its current value. */
  value(): X extends Pending ? Promise<T> : T;
}

export interface CollectionDerivations<X> {
  /** Goes on with the number that `hasLength()` checks. */
  length(): Subject<number, X>;
}

export interface ListDerivations<T, X> {
  /** Goes on with an array of each element's property, or of what a function returns for each. */
  extracting<S extends Selector<ElementOf<T>>>(
    selector: S,
  ): Subject<Selected<ElementOf<T>, S>[], X>;
  /** Goes on with an array of tuples, one for each element. */
  extracting<S extends Selector<ElementOf<T>>[]>(
    ...selectors: S
  ): Subject<{ [I in keyof S]: Selected<ElementOf<T>, S[I]> }[], X>;
}

export interface KeyedDerivations<T, X> {
  /** Goes on with an array of its keys. */
  keys(): Subject<ElementOf<T>[], X>;
  /** Goes on with an array of its values. */
  values(): Subject<ValueOf<NonNullable<T>>[], X>;
  /** Goes on with an array of its `[key, value]` pairs. */
  entries(): Subject<[ElementOf<T>, ValueOf<NonNullable<T>>][], X>;
}

type AnySelector = PropertyKey | ((element: unknown) => unknown);

const SELECTOR = kind<AnySelector>(
  'a property key or a function',
  (value) => KEY.accepts(value) || FUNCTION.accepts(value),
);

const OBJECT_KEY = kind(
  'a string or a symbol',
  (key) => KEY.accepts(key) && typeof key !== 'number',
);
const ENTRY = tupleOf('a [key, value] pair', 2);

export const derivations: CheckTable = {
  value: exit(FOR_USER_FUNCTION, [], (actual) => actual),
  property: lookUp(ANYTHING, [KEY], (actual, [key]) => ({
    ...derive(select(actual, key), (path) => path + accessor(key)),
    pass: has(actual, key),
    claim: () => `have the property ${show(key)}`,
  })),
  passedTo: derivation(FOR_USER_FUNCTION, [FUNCTION], (actual, [transform]) =>
    derive(
      transform(actual),
      (path) => applied(transform, path),
      () => reporting().isEnvironment(actual),
    ),
  ),
  extracting: derivation(LIST, many(SELECTOR), (actual, selectors) => {
    const elements = elementsOf(actual);
    const absent = selectors.filter((selector) => isAbsentFromAll(elements, selector));
    return {
      ...derive(extract(elements, selectors), (path) => describeExtraction(selectors, path)),
      pass: absent.length === 0,
      claim: () => `have an element with the property ${showEach(absent)}`,
    };
  }),
  length: derivation(COLLECTION, [], (actual) =>
    derive(lengthOf(actual), (path) => `${path}.length`),
  ),
  keys: derivation(KEYED, [], (actual) =>
    derive(
      withElementKind(elementsOf(actual), isMap(actual) ? undefined : OBJECT_KEY),
      (path) => `${path}.keys()`,
    ),
  ),
  values: derivation(KEYED, [], (actual) => {
    const values = entriesOf(actual).map(([, value]) => value);
    return derive(
      values,
      (path) => `${path}.values()`,
      () => reporting().holdsSecrets(actual),
    );
  }),
  entries: derivation(KEYED, [], (actual) =>
    derive(
      withElementKind(entriesOf(actual), ENTRY),
      (path) => `${path}.entries()`,
      () => reporting().holdsSecrets(actual),
    ),
  ),
};

function resolveIndex(owner: unknown, key: PropertyKey): PropertyKey {
  const isIndexed = Array.isArray(owner) || ArrayBuffer.isView(owner) || typeof owner === 'string';
  return isIndexed && typeof key === 'number' && key < 0 ? (owner as unknown[]).length + key : key;
}

function has(owner: unknown, key: PropertyKey): boolean {
  return hasProperty(owner, resolveIndex(owner, key));
}

function select(owner: unknown, selector: AnySelector): unknown {
  if (typeof selector === 'function') return selector(owner);
  return (owner as Properties | null | undefined)?.[resolveIndex(owner, selector)];
}

/**
 * Some elements may lack an optional property, but if all of them lack it, it is probably misspelt.
 */
function isAbsentFromAll(elements: readonly unknown[], selector: AnySelector): boolean {
  if (typeof selector === 'function' || elements.length === 0) return false;
  return !elements.some((element) => has(element, selector));
}

function extract(elements: readonly unknown[], selectors: AnySelector[]): unknown[] {
  const rows = elements.map((element) => selectors.map((selector) => select(element, selector)));
  const { length } = selectors;
  if (length === 1) return rows.map(([only]) => only);
  return withElementKind(rows, tupleOf(`an array of the ${length} extracted values`, length));
}

function describeExtraction(selectors: AnySelector[], path: string): string {
  const each = `${path}[*]`;
  const parts = selectors.map((selector) =>
    typeof selector === 'function' ? applied(selector, each) : each + accessor(selector),
  );
  return parts.length === 1 ? parts.join() : `[${parts.join(', ')}]`;
}

function applied({ name }: AnyFunction, path: string): string {
  return `${name || 'fn'}(${path})`;
}
