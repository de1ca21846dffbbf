/**
 * Reads the contents of built-in objects in ways that a subclass cannot override. These readers are
 * apart from those in `table.ts` because only reports need them, and a passing check loads that
 * file.
 */
import { kindOfValue, TYPED_ARRAY_PROTOTYPE } from './kind';
import { isAccessor } from './placeholders';
import { platformReader } from './platform';
import { callBuiltin, inheritedValue, ownValue } from './reflect';
import { DATE_PROTOTYPE, regExpLiteral, timeOf } from './table';

export function typedArrayLength(array: object): number {
  return callBuiltin(TYPED_ARRAY_PROTOTYPE, 'length', array) as number;
}

export function typedArrayName(array: object): string {
  return callBuiltin(TYPED_ARRAY_PROTOTYPE, Symbol.toStringTag, array) as string;
}

export function mapEntries(map: object): Iterable<[unknown, unknown]> {
  return callBuiltin(Map.prototype, 'entries', map) as Iterable<[unknown, unknown]>;
}

export function setMembers(set: object): Iterable<unknown> {
  return callBuiltin(Set.prototype, 'values', set) as Iterable<unknown>;
}

export function isoText(date: object): string {
  return Number.isNaN(timeOf(date)) ? 'Invalid Date' : DATE_PROTOTYPE.toISOString.call(date);
}

export function errorField(error: object, key: string): unknown {
  const read = Object.hasOwn(error, key) ? undefined : platformReader(error, 'DOMException');
  return read ? read(key) : inheritedValue(error, key);
}

/** The `length` of an array or the `size` of a Set or Map. */
export function sizeOf(value: unknown): number | undefined {
  const kind = kindOfValue(value);
  if (kind === 'array') return (value as unknown[]).length;
  if (kind !== 'map' && kind !== 'set') return undefined;
  return callBuiltin((kind === 'map' ? Map : Set).prototype, 'size', value as object) as number;
}

/** The first item of an array or a Set, or the first value of a Map. */
export function firstItem(value: unknown): unknown {
  const kind = kindOfValue(value);
  if (kind === 'array') return ownValue(value as object, 0);
  if (kind === 'set') for (const member of setMembers(value as object)) return member;
  if (kind === 'map') for (const [, item] of mapEntries(value as object)) return item;
  return undefined;
}

/** A copy of a regular expression, which has none of the original's state or overridden methods. */
export function freshPattern(regExp: object): RegExp {
  const literal = regExpLiteral(regExp);
  const end = literal.lastIndexOf('/');
  return new RegExp(literal.slice(1, end), literal.slice(end + 1));
}

/** A longer array is not searched for the sake of a report. */
const MAX_ITEMS_SEARCHED = 1_000_000;

/** As `indexOf`, but nothing if a getter is in the way. */
export function indexOfItem(array: unknown[], sought: unknown): number | undefined {
  if (array.length > MAX_ITEMS_SEARCHED) return undefined;
  for (let index = 0; index < array.length; index++) {
    const item = ownValue(array, index);
    if (isAccessor(item)) return undefined;
    if (item === sought) return index;
  }
  return -1;
}
