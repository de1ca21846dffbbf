import { collapsedName, propertyEntries, titleOf } from './objects';
import { callBuiltin, enumerableKeys } from './reflect';
import { showable } from './secrets';
import { textShape, type Entry, type Shape } from './shape';

type Builtin = 'Map' | 'Set';
const PROTOTYPES = { Map: Map.prototype, Set: Set.prototype };

function collectionSize(collection: object, builtin: Builtin): number {
  return callBuiltin(PROTOTYPES[builtin], 'size', collection) as number;
}

export function mapEntries(map: object): Iterable<[unknown, unknown]> {
  return callBuiltin(Map.prototype, 'entries', map) as Iterable<[unknown, unknown]>;
}

export function setMembers(set: object): Iterable<unknown> {
  return callBuiltin(Set.prototype, 'values', set) as Iterable<unknown>;
}

export function pairEntry(key: unknown, value: unknown): Entry {
  return { parts: [{ value: showable(key) }, ' => ', { value: showable(value, key) }] };
}

export function collectionShape(collection: object, builtin: Builtin): Shape {
  const size = collectionSize(collection, builtin);
  const keys = enumerableKeys(collection);
  function* entries(): Iterable<Entry> {
    if (builtin === 'Map') {
      for (const [key, value] of mapEntries(collection)) yield pairEntry(key, value);
    } else {
      for (const member of setMembers(collection)) yield { parts: [{ value: showable(member) }] };
    }
    yield* propertyEntries(collection, keys);
  }
  const name = collapsedName(collection, builtin);
  return {
    head: [titleOf(collection, builtin, `(${size})`), ' '],
    body: { style: 'collection', count: size + keys.length, name, entries },
  };
}

/** For what cannot be listed at all, or not without using it up. */
export function unlistableShape(title: string): Shape {
  return textShape(title, ' { <items unknown> }');
}
