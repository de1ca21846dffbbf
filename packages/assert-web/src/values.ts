// Under Jest a value may come from another realm, so nothing here uses `instanceof`.

export type AnyFunction = (...args: never[]) => unknown;

export function isObjectLike(value: unknown): value is Record<PropertyKey, unknown> {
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
  return isObjectLike(value) && typeof value[name] === 'function';
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return hasMethod(value, 'then');
}

export function isPlainObject(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const prototype = Reflect.getPrototypeOf(value);
  return prototype === null || Reflect.getPrototypeOf(prototype) === null;
}
