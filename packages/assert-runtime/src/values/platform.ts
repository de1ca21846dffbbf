import { PAIR_LISTS } from './live';
import { callBuiltin, lineage, ownValue } from './reflect';

/** Gets an attribute, or calls a method, of a web platform interface. */
export type PlatformReader = (member: string, ...args: unknown[]) => unknown;

/**
 * Web IDL gives a prototype a read-only tag and enumerable members, which a user's class does not
 * have. That tells the platform's own getters apart in a browser, in Node and in any jsdom window.
 */
function interfaceName(prototype: object): string | undefined {
  const tag = ownValue(prototype, Symbol.toStringTag);
  if (typeof tag !== 'string') return undefined;
  const isReadOnly = !Reflect.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.writable;
  return isReadOnly && Object.keys(prototype).length > 0 ? tag : undefined;
}

/** The platform interfaces that an object implements, the most specific first. */
export function platformInterfaces(value: object): Map<string, PlatformReader> {
  const readers = new Map<string, PlatformReader>();
  if (Reflect.getPrototypeOf(value) === Object.prototype) return readers;
  for (const prototype of lineage(value).slice(1)) {
    const name = interfaceName(prototype);
    if (name)
      readers.set(name, (member, ...args) => callBuiltin(prototype, member, value, ...args));
  }
  return readers;
}

export function platformReader(value: object, name: string): PlatformReader | undefined {
  return platformInterfaces(value).get(name);
}

/** The names and values of a URLSearchParams, Headers or FormData. */
export function pairsOf(interfaces: Map<string, PlatformReader>): [string, unknown][] | undefined {
  const read = PAIR_LISTS.map((name) => interfaces.get(name)).find(Boolean);
  return read && [...(read('entries') as Iterable<[string, unknown]>)];
}
