import { builtinName } from './classes';
import { engineTypes } from './engine';
import { callBuiltin, lineage } from './reflect';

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

function kindByAncestry(value: object): Kind {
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
