import { withoutProxies } from './engine';
import { inheritedValue, isEnumerable, lineage, ownValue, prototypeOf } from './reflect';

export function functionName(fn: object): string {
  const name = ownValue(fn, 'name');
  return typeof name === 'string' ? name : '';
}

export function functionSource(fn: object): string {
  return Function.prototype.toString.call(fn);
}

export function ownConstructor(prototype: object): object | undefined {
  const constructor = ownValue(prototype, 'constructor');
  return typeof constructor === 'function' ? withoutProxies(constructor) : undefined;
}

/** The name of the nearest class that has one; undefined for an object with no prototype. */
export function className(value: object): string | undefined {
  const chain = lineage(value);
  for (const owner of chain) {
    const constructor = ownConstructor(owner);
    if (!constructor) continue;
    // A property named `constructor` counts only if it really is a class of the object. It may be
    // an own property, as on the dates of fake timers.
    const isItsClass = chain.includes(ownValue(constructor, 'prototype') as object, 1);
    const name = isItsClass && functionName(constructor);
    if (name) return name;
  }
  return chain.length > 1 ? 'Object' : undefined;
}

function findBuiltinName(prototype: object): string | undefined {
  const constructor = ownConstructor(prototype);
  if (!constructor || ownValue(constructor, 'prototype') !== prototype) return undefined;
  const isNative = /\[native code\]\s*\}$/.test(functionSource(constructor).slice(-30));
  return isNative ? functionName(constructor) : undefined;
}

const builtinNames = new WeakMap<object, string | undefined>();

/** `Map` for the `Map.prototype` of any realm, and so on; undefined for a user's class. */
export function builtinName(prototype: object): string | undefined {
  if (!builtinNames.has(prototype)) builtinNames.set(prototype, findBuiltinName(prototype));
  return builtinNames.get(prototype);
}

/** `Symbol.toStringTag`, unless reading it takes a getter or it is listed as a property anyway. */
export function tagOf(value: object): string | undefined {
  if (isEnumerable(value, Symbol.toStringTag)) return undefined;
  const tag = inheritedValue(value, Symbol.toStringTag);
  return typeof tag === 'string' && tag !== '' ? tag : undefined;
}

/** An object that no class made: its prototype is the `Object.prototype` of any realm, or none. */
export function isPlainObject(value: object): boolean {
  const prototype = prototypeOf(value);
  return !prototype || prototype === Object.prototype || builtinName(prototype) === 'Object';
}

export function isClass(fn: object): boolean {
  // A method may be named `class`, but it has no prototype.
  return Object.hasOwn(fn, 'prototype') && /^class\b/.test(functionSource(fn));
}

/** True for one prototype, and for two realms' copies of a built-in one. */
export function areSamePrototype(left: object | undefined, right: object | undefined): boolean {
  if (left === right) return true;
  const name = left && builtinName(left);
  return name !== undefined && name === (right && builtinName(right));
}
