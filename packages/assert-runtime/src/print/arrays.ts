import { listProperties } from '../values/table';
import { ABSENT } from '../values/placeholders';
import { isIndex, ownValue } from '../values/reflect';
import { showable } from '../values/secrets';
import { collapsedName, propertyEntries, titleOf } from './objects';
import type { Body, Entry, Shape } from './shape';
import { countOf } from './fit-text';

/** Past this many holes in a row, asking for the keys is quicker than trying each index. */
const MAX_HOLES_SCANNED = 1000;

function holeSkipper(array: unknown[]): (start: number) => number {
  let indexes: number[] | undefined;
  return (start) => {
    const stop = Math.min(array.length, start + MAX_HOLES_SCANNED);
    for (let index = start; index < stop; index++) if (Object.hasOwn(array, index)) return index;
    if (stop === array.length) return stop;
    indexes ??= Object.keys(array).filter(isIndex).map(Number);
    return indexes.find((index) => index > start) ?? array.length;
  };
}

export function arrayShape(array: unknown[]): Shape {
  const { length } = array;
  const keys = listProperties(array, length);
  const endOfHoles = holeSkipper(array);
  function* entries(): Iterable<Entry> {
    for (let index = 0; index < length;) {
      const item = ownValue(array, index);
      if (item === ABSENT) {
        const covers = Math.max(1, endOfHoles(index) - index);
        yield { parts: [`<${countOf(covers, 'empty item')}>`], covers };
        index += covers;
      } else {
        yield { parts: [{ value: showable(item) }] };
        index++;
      }
    }
    yield* propertyEntries(array, keys);
  }
  const isPlain = Reflect.getPrototypeOf(array) === Array.prototype && keys.length === 0;
  const name = isPlain ? 'Array' : collapsedName(array, 'Array');
  return {
    head: name === 'Array' ? [] : [titleOf(array, 'Array', `(${length})`), ' '],
    body: { style: 'array', count: length + keys.length, name, entries },
  };
}

/** The items of an array from an index on. */
export function itemsFrom(array: unknown[], start: number): Body {
  function* entries(): Iterable<Entry> {
    for (let index = start; index < array.length; index++)
      yield { parts: [{ value: showable(ownValue(array, index)) }] };
  }
  return { style: 'array', count: array.length - start, name: 'Array', entries };
}
