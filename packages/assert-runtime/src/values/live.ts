// A value as the program sees it: unlike the rest of this folder, these run its getters and traps.
// They are for verdicts and for the diff that follows one, and never for a plain assertion's report.
// This is the entry `assert-runtime/values`, which a passing check loads, so it imports little.
import { areSamePrototype, isPlainObject } from './classes';
import { withoutProxies } from './engine';
import { kindByAncestry, kindOf, type Kind } from './kind';
import * as matchers from './matchers';
import * as reflect from './reflect';
import { CONTENTS, type Contents } from './table';

// A re-export would compile to a getter, and those make every call into this module slower.
export const { isAsymmetricMatcher, verdictOfMatcher } = matchers;
export const { enumerableKeys, isEnumerable, isObject, lineage, storedValue } = reflect;
const { isInspectable, prototypeOf } = reflect;

export type { Contents };

export type Properties = Record<PropertyKey, unknown>;
export type Class<T = unknown> = abstract new (...args: never[]) => T;

/** The interfaces of the web that look keyed, but may repeat a name. */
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

/** The kind that a value acts as, which a proxy or an observable Map does without being one. */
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

/** No trap can forward an internal slot, so that is read from a proxy's target. */
export function primitiveOf(value: object, { primitive }: Contents): unknown {
  return primitive?.(withoutProxies(value) ?? value);
}

/** What an object literal or `Object.create(null)` makes, in any realm. */
export function isPlainData(value: unknown): value is Properties {
  return isDataObject(value) && isPlainObject(value) && liveTagOf(value) === 'Object';
}

/** For two objects that have these contents. Fake timers make dates of a subclass of their own. */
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

/** How an instance that shows nothing in its properties gives its state away, if it does. */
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
