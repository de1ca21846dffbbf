import { className, isPlainObject, tagOf } from '../values/classes';
import { engineTypes } from '../values/engine';
import {
  enumerableKeys,
  isEnumerable,
  isInspectable,
  ownValue,
  storedValue,
  type Key,
} from '../values/reflect';
import { showable } from '../values/secrets';
import type { Body, Entry, Part, Shape } from './shape';

const MAX_BARE_KEY_LENGTH = 200;

export function isBareKey(key: string): boolean {
  return key.length <= MAX_BARE_KEY_LENGTH && /^[a-zA-Z_]\w*$/.test(key);
}

function keyParts(key: Key): Part[] {
  if (typeof key === 'symbol') return ['[', String(key), ']: '];
  if (key === '__proto__') return ["['__proto__']: "];
  return isBareKey(key) ? [`${key}: `] : [{ quoted: key }, ': '];
}

export function propertyEntry(key: Key, value: unknown): Entry {
  return { key, parts: [...keyParts(key), { value: showable(value, key) }] };
}

export function* propertyEntries(owner: object, keys: readonly Key[]): Iterable<Entry> {
  for (const key of keys) yield propertyEntry(key, ownValue(owner, key));
}

/** `Cart`, `Map(2)`, `Registry(2) [Map]` or `[Object: null prototype]`. */
export function titleOf(value: object, builtin: string, size = ''): string {
  const name = className(value);
  const title = name === undefined ? `[${builtin}${size}: null prototype]` : name + size;
  const tag = tagOf(value);
  return tag === undefined || tag === (name ?? builtin) ? title : `${title} [${tag}]`;
}

function unbracketed(title: string): string {
  return title.startsWith('[') ? title.slice(1).replace(']', '') : title;
}

export function collapsedName(value: object, builtin: string): string {
  return unbracketed(titleOf(value, builtin));
}

export function listBody(name: string, entries: readonly Entry[]): Body {
  return { style: 'object', count: entries.length, name, entries: () => entries };
}

/** `[Function: f]` alone, or `[Function: f] { calls: 2 }` if there is more to it. */
export function withProperties(
  head: Part[],
  value: object,
  keys: readonly Key[],
  extras: readonly Entry[] = [],
): Shape {
  const count = keys.length + extras.length;
  if (count === 0) return { head };
  function* entries(): Iterable<Entry> {
    yield* propertyEntries(value, keys);
    yield* extras;
  }
  const name = collapsedName(value, 'Object');
  return { head: [...head, ' '], body: { style: 'object', count, name, entries } };
}

function objectTitle(value: object): string {
  const isPlain = Reflect.getPrototypeOf(value) === Object.prototype;
  if (!isPlain && engineTypes?.isModuleNamespaceObject(value)) return titleOf(value, 'Module');
  if (Object.hasOwn(value, 'callee') && engineTypes?.isArgumentsObject(value)) return '[Arguments]';
  return isPlain && !Object.hasOwn(value, Symbol.toStringTag) ? 'Object' : titleOf(value, 'Object');
}

export function objectShape(value: object): Shape {
  const title = objectTitle(value);
  const keys = enumerableKeys(value);
  const shape: Shape = {
    head: title === 'Object' ? [] : [title, ' '],
    body: {
      style: 'object',
      count: keys.length,
      name: unbracketed(title),
      entries: () => propertyEntries(value, keys),
    },
  };
  if (keys.length > 0 || title !== 'Object') return shape;
  // `{}` would say that it holds no data.
  const holdsData = (key: string): boolean => {
    const stored = storedValue(value, key);
    return stored !== undefined && typeof stored.value !== 'function';
  };
  return withUnlisted(shape, value, Object.getOwnPropertyNames(value).filter(holdsData));
}

/**
 * Adds those of the named properties of a plain object that are not enumerable, in brackets. Without
 * them, the object would seem to lack what the assertion is about.
 */
export function withUnlisted(shape: Shape, value: object, names: readonly string[]): Shape {
  const { body } = shape;
  if (body?.style !== 'object' || !isInspectable(value) || !isPlainObject(value)) return shape;
  const unlisted = [...new Set(names)]
    .filter((key) => isBareKey(key) && Object.hasOwn(value, key) && !isEnumerable(value, key))
    .map((key) => ({ key, parts: [`[${key}]: `, { value: showable(ownValue(value, key), key) }] }));
  // An object that has only such properties has got them already.
  if (unlisted.length === 0 || body.count > enumerableKeys(value).length) return shape;
  function* entries(listed: Body): Iterable<Entry> {
    yield* unlisted;
    yield* listed.entries();
  }
  const count = body.count + unlisted.length;
  return { ...shape, body: { ...body, count, entries: () => entries(body) } };
}
