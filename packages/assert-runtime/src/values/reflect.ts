import { engineTypes, withoutProxies } from './engine';
import { ABSENT, GETTER, GETTER_AND_SETTER, isPlaceholder, SETTER } from './placeholders';

export type Key = string | symbol;

/** A proxy that cannot be detected can make a prototype chain endless. */
const MAX_PROTOTYPES = 50;

/** Anything but a primitive, so a function too. */
export function isObject(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}

/** An own property's value, or a placeholder for an accessor or a missing property. */
export function ownValue(owner: object, key: PropertyKey): unknown {
  const descriptor = Reflect.getOwnPropertyDescriptor(owner, key);
  if (!descriptor) return ABSENT;
  if (descriptor.get) return descriptor.set ? GETTER_AND_SETTER : GETTER;
  return descriptor.set ? SETTER : descriptor.value;
}

export function prototypeOf(value: object): object | undefined {
  const prototype = Reflect.getPrototypeOf(value);
  if (prototype === Object.prototype) return prototype;
  return prototype ? withoutProxies(prototype) : undefined;
}

/** The object itself, and then each of its prototypes. */
export function lineage(value: object): object[] {
  const chain = [value];
  let next = prototypeOf(value);
  for (; next && chain.length < MAX_PROTOTYPES; next = prototypeOf(next)) chain.push(next);
  return chain;
}

/** Like `ownValue`, but also looks in the prototypes. */
export function inheritedValue(value: object, key: PropertyKey): unknown {
  for (const owner of lineage(value)) {
    const found = ownValue(owner, key);
    if (found !== ABSENT) return found;
  }
  return ABSENT;
}

export function isEnumerable(owner: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(owner, key);
}

export function enumerableKeys(owner: object): Key[] {
  const names: Key[] = Object.keys(owner);
  const symbols = Object.getOwnPropertySymbols(owner);
  if (symbols.length === 0) return names;
  return names.concat(symbols.filter((symbol) => isEnumerable(owner, symbol)));
}

export function isIndex(key: Key): boolean {
  return typeof key === 'string' && /^(?:0|[1-9]\d{0,9})$/.test(key) && Number(key) < 2 ** 32 - 1;
}

/** The keys of an array or a string that are not its indexes. Takes time for every index. */
export function namedKeys(list: object): Key[] {
  const keys = enumerableKeys(list);
  return keys.slice(keys.findLastIndex(isIndex) + 1);
}

/** Calls the getter or method that `prototype` defines, whatever `receiver` overrides it with. */
export function callBuiltin(
  prototype: object,
  key: PropertyKey,
  receiver: object,
  ...args: unknown[]
): unknown {
  const descriptor = Reflect.getOwnPropertyDescriptor(prototype, key);
  const member = (descriptor?.get ?? descriptor?.value) as (...args: unknown[]) => unknown;
  return Reflect.apply(member, receiver, args);
}

/** Like `ownValue`, for any value. Of a proxy, it reads the target. */
export function ownField(owner: unknown, key: PropertyKey): unknown {
  const target = isObject(owner) ? withoutProxies(owner) : undefined;
  return target ? ownValue(target, key) : ABSENT;
}

/** An object that can be asked about its properties without setting off a proxy's traps. */
export function isInspectable(value: unknown): value is object {
  return isObject(value) && !engineTypes?.isProxy(value);
}

/** What an own data property holds. Of a getter, or behind a proxy, that cannot be known. */
export function storedValue(owner: unknown, key: PropertyKey): { value: unknown } | undefined {
  try {
    const value = isInspectable(owner) ? ownValue(owner, key) : ABSENT;
    return isPlaceholder(value) ? undefined : { value };
  } catch {
    // The export of a module throws until it is initialised.
    return undefined;
  }
}

export type AnyFunction = (...args: never[]) => unknown;

/** The enumerable keys of an object and of its prototypes. */
export function inheritedKeys(value: object): Key[] {
  return lineage(value).flatMap(enumerableKeys);
}

/** Adds a property that survives no serialisation, so it cannot break a runner's workers. */
export function defineHidden(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, {
    value,
    writable: true,
    configurable: true,
    enumerable: false,
  });
}
