import { builtinName } from './classes';
import { engineTypes, withoutProxies } from './engine';
import { callBuiltin, isInspectable, isObject, lineage } from './reflect';

export type Kind =
  | 'array'
  | 'arrayBuffer'
  | 'boxed'
  | 'dataView'
  | 'date'
  | 'error'
  | 'function'
  | 'map'
  | 'object'
  | 'promise'
  | 'regExp'
  | 'set'
  | 'typedArray'
  | 'weakCollection';

export const TYPED_ARRAY_PROTOTYPE = Object.getPrototypeOf(Uint8Array.prototype) as object;

const KINDS_BY_BUILTIN = new Map<string | undefined, Kind>([
  ['ArrayBuffer', 'arrayBuffer'],
  ['BigInt', 'boxed'],
  ['Boolean', 'boxed'],
  ['Date', 'date'],
  ['Error', 'error'],
  ['Map', 'map'],
  ['Number', 'boxed'],
  ['Promise', 'promise'],
  ['RegExp', 'regExp'],
  ['Set', 'set'],
  ['SharedArrayBuffer', 'arrayBuffer'],
  ['String', 'boxed'],
  ['Symbol', 'boxed'],
  ['WeakMap', 'weakCollection'],
  ['WeakSet', 'weakCollection'],
]);

const CONTAINERS = new Set<Kind | undefined>([
  'array',
  'typedArray',
  'dataView',
  'map',
  'set',
  'date',
]);

export function kindByAncestry(value: object): Kind {
  for (const prototype of lineage(value).slice(1)) {
    const kind = KINDS_BY_BUILTIN.get(builtinName(prototype));
    if (kind) return kind;
  }
  return 'object';
}

function kindByEngine(value: object, types: NonNullable<typeof engineTypes>): Kind {
  if (types.isMap(value)) return 'map';
  if (types.isSet(value)) return 'set';
  if (types.isDate(value)) return 'date';
  if (types.isRegExp(value)) return 'regExp';
  if (types.isNativeError(value)) return 'error';
  if (types.isPromise(value)) return 'promise';
  if (types.isBoxedPrimitive(value)) return 'boxed';
  if (types.isAnyArrayBuffer(value)) return 'arrayBuffer';
  if (types.isWeakMap(value) || types.isWeakSet(value)) return 'weakCollection';
  // DOMException and classes compiled to ES5 are errors by inheritance only.
  return kindByAncestry(value) === 'error' ? 'error' : 'object';
}

/** What an object is, in whichever realm it was made. It must not be a proxy. */
export function kindOf(value: object): Kind {
  if (typeof value === 'function') return 'function';
  if (Array.isArray(value)) return 'array';
  if (Reflect.getPrototypeOf(value) === Object.prototype) return 'object';
  if (ArrayBuffer.isView(value)) {
    const isTyped = callBuiltin(TYPED_ARRAY_PROTOTYPE, Symbol.toStringTag, value) !== undefined;
    return isTyped ? 'typedArray' : 'dataView';
  }
  return engineTypes ? kindByEngine(value, engineTypes) : kindByAncestry(value);
}

/** The kind of any value. A primitive has none, and neither has a proxy, which may pose as anything. */
export function kindOfValue(value: unknown): Kind | undefined {
  try {
    return isInspectable(value) ? kindOf(value) : undefined;
  } catch {
    // In a browser, a proxy shows itself only by throwing.
    return undefined;
  }
}

/** A built-in whose methods are known: an array, a typed array, a Map, a Set or a Date. */
export function isBuiltInContainer(value: unknown): boolean {
  return CONTAINERS.has(kindOfValue(value));
}

/** Whether it is a real promise. An object that merely has a `then` may be meant as it is. */
export function isPromise(value: unknown): boolean {
  try {
    const target = isObject(value) ? withoutProxies(value) : undefined;
    return target !== undefined && kindOf(target) === 'promise';
  } catch {
    return false;
  }
}
