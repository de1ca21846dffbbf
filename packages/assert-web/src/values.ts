// Under Jest a value may come from another realm, so nothing here uses `instanceof`.
// `isObject`, `hasMethod` and `isThenable` mean the same as the runtime's. They are repeated here
// so that a passing test does not load the runtime.

export type AnyFunction = (...args: never[]) => unknown;

/** Anything but a primitive, so a function too. */
export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}

export function hasTag(value: unknown, tag: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${tag}]`;
}

/** An object that holds its data in properties: not an array, a Map, a promise or a function. */
export function isRecord(value: unknown): value is Record<PropertyKey, unknown> {
  return hasTag(value, 'Object') || hasTag(value, 'Module');
}

export function hasMethod(value: unknown, name: string): boolean {
  return isObject(value) && typeof value[name] === 'function';
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return hasMethod(value, 'then');
}

/** A record that a class has made, as opposed to an object literal or a module. */
export function isClassInstance(value: unknown): boolean {
  const prototype = isRecord(value) ? Reflect.getPrototypeOf(value) : null;
  return prototype !== null && Reflect.getPrototypeOf(prototype) !== null;
}
