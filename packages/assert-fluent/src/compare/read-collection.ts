/** What counts as a collection, and how its elements, entries and length are read. */
import {
  enumerableKeys,
  hasMethod,
  isDataObject,
  isEnumerable,
  isIterable,
  isPlainData,
  liveKindOf,
  liveTagOf,
  PAIR_LISTS,
  type Properties,
} from 'assert-runtime/values';

export type Keyed = Map<unknown, unknown> | Properties;
export type Collection = string | Iterable<unknown> | Keyed;
export type Entry = [key: unknown, value: unknown];

/** An object whose contents are its properties, unlike a promise, a date or a stream. */
export function isRecord(value: unknown): value is Properties {
  if (!isDataObject(value) || isIterable(value) || hasMethod(value, Symbol.asyncIterator))
    return false;
  const tag = liveTagOf(value);
  return tag === 'Object' || tag === 'Module';
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return liveKindOf(value) === 'map';
}

export function isKeyed(value: unknown): value is Keyed {
  return isMap(value) || isRecord(value);
}

/**
 * `Headers` and its like. A name may occur twice there, so the elements are `[name, value]` pairs.
 */
export function isListOfPairs(value: unknown): boolean {
  return PAIR_LISTS.includes(liveTagOf(value));
}

export function isCollection(value: unknown): value is Collection {
  return isIterable(value) || isRecord(value);
}

/** The elements of a Map or an object are its keys, and those of a string its code points. */
export function elementsOf(collection: Collection): readonly unknown[] {
  // A copy turns holes into undefined, which array methods would skip.
  if (Array.isArray(collection))
    return collection.includes(undefined) ? [...(collection as unknown[])] : collection;
  if (isMap(collection)) return [...collection.keys()];
  return isIterable(collection) ? readAll(collection) : enumerableKeys(collection);
}

export function entriesOf(keyed: Keyed): Entry[] {
  return isMap(keyed) ? [...keyed] : enumerableKeys(keyed).map((key) => [key, keyed[key]]);
}

export function lengthOf(collection: Collection): number {
  if (typeof collection === 'string' || Array.isArray(collection)) return collection.length;
  if (ArrayBuffer.isView(collection)) return (collection as Uint8Array).length;
  return reportedLengthOf(collection) ?? elementsOf(collection).length;
}

/** An instance of a class that cannot be iterated, so that its keys are taken for its elements. */
export function isInstanceRecord(value: unknown): value is Properties {
  return isRecord(value) && !isPlainData(value);
}

/** The `length` or `size` of an instance, if it has one that is not among its enumerable keys. */
export function reportedLengthOf(value: unknown): number | undefined {
  if (!isInstanceRecord(value)) return undefined;
  const key = ['length', 'size'].find((name) => name in value && !isEnumerable(value, name));
  return key && Number.isInteger(value[key]) ? (value[key] as number) : undefined;
}

/** Whether iterating the value may use it up. Only built-in containers are known to be safe. */
export function mayBeSingleUse(value: unknown): value is Iterable<unknown> {
  if (!isDataObject(value) || Array.isArray(value) || ArrayBuffer.isView(value)) return false;
  return isIterable(value) && !isMap(value) && liveKindOf(value) !== 'set' && !isListOfPairs(value);
}

const MOST_ELEMENTS = 10_000_000;

/** What each iterator gave before it was used up. */
const readings = new WeakMap<object, readonly unknown[]>();

/**
 * Stands for the elements of a custom iterator that had some when it was first read, and has none
 * now.
 */
export const DRAINED: readonly unknown[] = [];

/**
 * The elements that a built-in iterator or a generator gave when it was read. A custom iterator may
 * have been emptied on purpose since then, so its earlier elements are not reused.
 */
export function earlierReadingOf(iterator: object): readonly unknown[] | undefined {
  return /Iterator|Generator/.test(liveTagOf(iterator)) ? readings.get(iterator) : undefined;
}

/** Stops an endless generator with an error before it takes all the memory. */
function readAll(iterable: Iterable<unknown>): readonly unknown[] {
  if (!mayBeSingleUse(iterable)) return [...(iterable as Iterable<unknown>)];
  const iterator = iterable[Symbol.iterator]();
  const elements: unknown[] = [];
  for (const element of { [Symbol.iterator]: () => iterator }) {
    if (elements.push(element) > MOST_ELEMENTS) {
      throw new RangeError(`An iterable did not end within ${MOST_ELEMENTS} elements.`);
    }
  }
  if (elements.length > 0) readings.set(iterator, elements);
  else if (readings.has(iterator)) return earlierReadingOf(iterator) ?? DRAINED;
  return elements;
}
