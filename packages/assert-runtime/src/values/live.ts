// Reads values as the user's code would: unlike the rest of this folder, these functions run
// getters and proxy traps. They serve assert-fluent's checks and their diffs, and never the report
// of a plain assertion. This is the entry `assert-runtime/values`. A passing check loads it, so it
// imports little.
import { areSamePrototype, isPlainObject } from './classes';
import { withoutProxies } from './engine';
import { kindByAncestry, kindOf, type Kind } from './kind';
import {
  isAsymmetricMatcher as isMatcher,
  verdictOfMatcher as verdictOf,
} from './asymmetric-matchers';
import {
  enumerableKeys as keysOf,
  isEnumerable as isListed,
  isInspectable,
  isObject as isAnObject,
  lineage as ancestors,
  prototypeOf,
  storedValue as stored,
} from './reflect';
import { CONTENTS, type Contents } from './table';

// A re-export would compile to a getter, and those make every call into this module slower.
export const isAsymmetricMatcher = isMatcher;
export const verdictOfMatcher = verdictOf;
export const enumerableKeys = keysOf;
export const isEnumerable = isListed;
export const isObject = isAnObject;
export const lineage = ancestors;
export const storedValue = stored;

export type { Contents };

export type Properties = Record<PropertyKey, unknown>;
export type Class<T = unknown> = abstract new (...args: never[]) => T;

/** Web interfaces in which a name may occur more than once. */
export const PAIR_LISTS = ['URLSearchParams', 'Headers', 'FormData'];

/** An object that is not a function. */
export function isDataObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function hasMethod(value: unknown, key: PropertyKey): boolean {
  return typeof (value as Properties | null | undefined)?.[key] === 'function';
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return hasMethod(value, Symbol.iterator);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return hasMethod(value, 'then');
}

/** `'Blob'` for a Blob, and `'Object'` for a plain object or an instance of an ordinary class. */
export function liveTagOf(value: unknown): string {
  const text = Object.prototype.toString.call(value);
  return text === '[object Object]' ? 'Object' : text.slice('[object '.length, -1);
}

/** The kind that a value behaves as. A proxy of a Map, or an observable Map, counts as a Map. */
export function liveKindOf(value: unknown): Kind | undefined {
  if (!isDataObject(value)) return isObject(value) ? 'function' : undefined;
  if (Array.isArray(value)) return 'array';
  if (Object.getPrototypeOf(value) === Object.prototype) return 'object';
  const kind = isInspectable(value) ? kindOf(value) : kindByAncestry(value);
  const tag = kind === 'object' && liveTagOf(value);
  return tag === 'Map' ? 'map' : tag === 'Set' ? 'set' : kind;
}

export function contentsOf(value: object): Contents {
  return CONTENTS[liveKindOf(value) as Kind];
}

/**
 * The primitive inside a date, a RegExp or a boxed value. It cannot be read through a proxy, so the
 * target is used.
 */
export function primitiveOf(value: object, { primitive }: Contents): unknown {
  return primitive?.(withoutProxies(value) ?? value);
}

/** What an object literal or `Object.create(null)` makes, in any realm. */
export function isPlainData(value: unknown): value is Properties {
  return isDataObject(value) && isPlainObject(value) && liveTagOf(value) === 'Object';
}

/**
 * Whether two objects of the same kind have the same class. Any two dates do, because fake timers
 * use a subclass.
 */
export function areOfOneClass(left: object, right: object, contents: Contents): boolean {
  if (contents === CONTENTS.date) return true;
  if (contents === CONTENTS.object && liveTagOf(left) !== liveTagOf(right)) return false;
  return (
    Object.getPrototypeOf(left) === Object.getPrototypeOf(right) ||
    areSamePrototype(prototypeOf(left), prototypeOf(right))
  );
}

/** Whether `prototype` is that of `type` in any realm, or inherits from it. */
export function descendsFrom(prototype: object | undefined, type: Class): boolean {
  const chain = prototype ? lineage(prototype) : [];
  return chain.some((link) => areSamePrototype(link, type.prototype as object));
}

export function isInstance(value: unknown, type: Class): boolean {
  return value instanceof type || (isObject(value) && descendsFrom(prototypeOf(value), type));
}

/**
 * The state of an instance that its properties do not show, and how it was read. `opaque` if it
 * cannot be read.
 */
export type HiddenState = { by: 'href' | 'iteration' | 'toJSON'; value: unknown } | 'opaque';

export function hiddenStateOf(value: object, contents: Contents): HiddenState | undefined {
  if (contents !== CONTENTS.object || Object.getPrototypeOf(value) === Object.prototype)
    return undefined;
  if (isPlainObject(value)) return undefined;
  const tag = liveTagOf(value);
  if (tag === 'URL') return { by: 'href', value: (value as URL).href };
  if (Object.keys(value).length > 0) return undefined;
  if (isIterable(value)) {
    // Reading an iterator would use it up.
    return hasMethod(value, 'next') ? 'opaque' : { by: 'iteration', value: Array.from(value) };
  }
  if (!hasMethod(value, 'toJSON')) return tag === 'Object' ? undefined : 'opaque';
  const json = (value as { toJSON(): unknown }).toJSON();
  return json === value ? 'opaque' : { by: 'toJSON', value: json };
}

export type Call = readonly unknown[];

interface Mock {
  /** Jest and Vitest keep argument lists, and node:test keeps records that hold them. */
  mock?: { calls?: unknown };
  isSinonProxy?: boolean;
  args?: unknown;
}

/** The arguments of each call of a mock function, and nothing for another function. */
export function recordedCalls(fn: object): Call[] | undefined {
  const calls = (fn as Mock).isSinonProxy === true ? (fn as Mock).args : (fn as Mock).mock?.calls;
  if (!Array.isArray(calls)) return undefined;
  return calls.map((call: Call | { arguments: Call }) =>
    'arguments' in call ? call.arguments : call,
  );
}
