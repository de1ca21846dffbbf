import { mapEntries, setMembers, sizeOf } from '../values/builtin-readers';
import { enumerableKeys } from '../values/reflect';
import { showable } from '../values/secrets';
import { collapsedName, propertyEntries, titleOf } from './objects';
import { textShape, type Entry, type Shape } from './shape';

type Builtin = 'Map' | 'Set';

export function pairEntry(key: unknown, value: unknown): Entry {
  const parts = [{ value: showable(key) }, ' => ', { value: showable(value, key) }];
  return typeof key === 'string' ? { key, parts } : { parts };
}

export function collectionShape(collection: object, builtin: Builtin): Shape {
  const size = sizeOf(collection) ?? 0;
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
