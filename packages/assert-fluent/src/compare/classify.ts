// Under Jest a value may come from another realm, so nothing here trusts `instanceof` alone.

export type AnyFunction = (...args: never[]) => unknown;
export type Class<T = unknown> = abstract new (...args: never[]) => T;
export type Properties = Record<PropertyKey, unknown>;

/** `'Map'` for a Map, `'Object'` for a plain object or an instance of an ordinary class. */
export function tagOf(value: unknown): string {
  if (Array.isArray(value)) return 'Array';
  const text = Object.prototype.toString.call(value);
  if (text === '[object Object]') return 'Object';
  // A subclass may have a tag of its own.
  if (value instanceof Map) return 'Map';
  return value instanceof Set ? 'Set' : text.slice('[object '.length, -1);
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function prototypeOf(value: object): object | null {
  return Object.getPrototypeOf(value) as object | null;
}

export function isPlainObject(value: unknown): value is Properties {
  if (!isObject(value) || tagOf(value) !== 'Object') return false;
  const prototype = prototypeOf(value);
  return prototype === null || areSamePrototype(prototype, Object.prototype);
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return isObject(value) && tagOf(value) === 'Map';
}

export function isError(value: unknown): value is Error {
  return isObject(value) && (tagOf(value) === 'Error' || isInstance(value, Error));
}

export function isTypedArray(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && tagOf(value) !== 'DataView';
}

/** Calling one runs none of its body. */
export function isGeneratorFunction(value: unknown): boolean {
  return tagOf(value).endsWith('GeneratorFunction');
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return hasMethod(value, Symbol.iterator);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return hasMethod(value, 'then');
}

export function hasMethod(value: unknown, key: PropertyKey): boolean {
  return typeof (value as Properties | null | undefined)?.[key] === 'function';
}

export function hasProperty(value: unknown, key: PropertyKey): boolean {
  return value !== null && value !== undefined && key in Object(value);
}

export function ownEnumerableKeys(value: object): (string | symbol)[] {
  const keys: (string | symbol)[] = Object.keys(value);
  for (const symbol of Object.getOwnPropertySymbols(value)) {
    if (isOwnEnumerable(value, symbol)) keys.push(symbol);
  }
  return keys;
}

export function isOwnEnumerable(value: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, key);
}

const builtinNames = new WeakMap<object, string | undefined>();

/** `'Array'` for the `Array.prototype` of any realm, and nothing for a user's prototype. */
function builtinNameOf(prototype: object): string | undefined {
  if (!builtinNames.has(prototype)) {
    const owner: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
    const isBuiltin =
      typeof owner === 'function' &&
      owner.prototype === prototype &&
      /\{\s*\[native code\]\s*\}$/.test(Function.prototype.toString.call(owner));
    builtinNames.set(prototype, isBuiltin ? owner.name : undefined);
  }
  return builtinNames.get(prototype);
}

/** True for one prototype, and for two realms' copies of a built-in one. */
export function areSamePrototype(left: object | null, right: object | null): boolean {
  if (left === right) return true;
  if (left === null || right === null) return false;
  const name = builtinNameOf(left);
  return name !== undefined && name === builtinNameOf(right);
}

/** Whether `prototype` is that of `type`, or inherits from it. */
export function descendsFrom(prototype: object | null, type: Class): boolean {
  for (let link = prototype; link !== null; link = prototypeOf(link)) {
    if (areSamePrototype(link, type.prototype as object)) return true;
  }
  return false;
}

export function isInstance(value: unknown, type: Class): boolean {
  if (value instanceof type) return true;
  return Object(value) === value && descendsFrom(prototypeOf(value as object), type);
}
