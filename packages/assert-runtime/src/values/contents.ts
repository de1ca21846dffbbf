import { kindOfValue, TYPED_ARRAY_PROTOTYPE } from './kind';
import { isAccessor } from './placeholders';
import { platformReader } from './platform';
import {
  callBuiltin,
  enumerableKeys,
  inheritedValue,
  namedKeys,
  ownValue,
  type Key,
} from './reflect';

/** What the built-in kinds hold, read in ways that a subclass cannot override. */

export type TypedArray = ArrayLike<number | bigint>;

/** Named properties come after the items, so a longer list would never get to them. */
const MAX_LENGTH_WITH_PROPERTIES = 100;

/** Taken early, because fake timers replace the global. */
const DATE_PROTOTYPE = Date.prototype;

const BOXES = Object.entries({ Number, String, Boolean, BigInt, Symbol });

/** The `flags` getter would read these from the object, where a subclass may override them. */
const FLAGS = Object.entries({
  hasIndices: 'd',
  global: 'g',
  ignoreCase: 'i',
  multiline: 'm',
  dotAll: 's',
  unicode: 'u',
  unicodeSets: 'v',
  sticky: 'y',
}).filter(([name]) => Object.hasOwn(RegExp.prototype, name));

export function listProperties(list: object, length: number): Key[] {
  return length <= MAX_LENGTH_WITH_PROPERTIES ? namedKeys(list) : [];
}

export function typedArrayLength(array: object): number {
  return callBuiltin(TYPED_ARRAY_PROTOTYPE, 'length', array) as number;
}

export function typedArrayName(array: object): string {
  return callBuiltin(TYPED_ARRAY_PROTOTYPE, Symbol.toStringTag, array) as string;
}

export function viewParts(view: object): {
  buffer: ArrayBuffer;
  byteOffset: number;
  byteLength: number;
} {
  const read = (key: string): unknown => callBuiltin(DataView.prototype, key, view);
  return {
    byteLength: read('byteLength') as number,
    byteOffset: read('byteOffset') as number,
    buffer: read('buffer') as ArrayBuffer,
  };
}

/** The bytes of an ArrayBuffer or a DataView, uncopied. Throws if the buffer is detached. */
export function bytesOf(value: object): Uint8Array {
  if (!ArrayBuffer.isView(value)) return new Uint8Array(value as ArrayBuffer);
  const { buffer, byteOffset, byteLength } = viewParts(value);
  return new Uint8Array(buffer, byteOffset, byteLength);
}

export function mapEntries(map: object): Iterable<[unknown, unknown]> {
  return callBuiltin(Map.prototype, 'entries', map) as Iterable<[unknown, unknown]>;
}

export function setMembers(set: object): Iterable<unknown> {
  return callBuiltin(Set.prototype, 'values', set) as Iterable<unknown>;
}

export function timeOf(date: object): number {
  return DATE_PROTOTYPE.getTime.call(date);
}

/** Fake timers give each Date an own `constructor`. */
export function dateKeys(date: object): Key[] {
  return enumerableKeys(date).filter((key) => key !== 'constructor');
}

export function regExpLiteral(regExp: object): string {
  const read = (key: string): unknown => callBuiltin(RegExp.prototype, key, regExp);
  const flags = FLAGS.filter(([name]) => read(name)).map(([, flag]) => flag);
  return `/${read('source') as string}/${flags.join('')}`;
}

export function unbox(box: object): { type: string; primitive: unknown } {
  for (const [type, { prototype }] of BOXES) {
    try {
      return { type, primitive: callBuiltin(prototype, 'valueOf', box) };
    } catch {
      // Each `valueOf` accepts only its own kind of box.
    }
  }
  throw new TypeError('Not a boxed primitive');
}

export function boxKeys(box: object, primitive: unknown): Key[] {
  return listProperties(box, typeof primitive === 'string' ? primitive.length : 0);
}

export function isoText(date: object): string {
  return Number.isNaN(timeOf(date)) ? 'Invalid Date' : DATE_PROTOTYPE.toISOString.call(date);
}

/** Not enumerable as a rule, but they say what went wrong. */
export const ERROR_DETAILS = ['cause', 'errors'];

export function errorField(error: object, key: string): unknown {
  const read = Object.hasOwn(error, key) ? undefined : platformReader(error, 'DOMException');
  return read ? read(key) : inheritedValue(error, key);
}

/** The enumerable keys that are not already shown as the name and message, and never the stack. */
export function errorKeys(error: object): Key[] {
  return enumerableKeys(error).filter(
    (key) => key !== 'stack' && key !== 'name' && key !== 'message',
  );
}

/** The `length` of an array or the `size` of a Set or Map. */
export function sizeOf(value: unknown): number | undefined {
  const kind = kindOfValue(value);
  if (kind === 'array') return (value as unknown[]).length;
  if (kind !== 'map' && kind !== 'set') return undefined;
  return callBuiltin((kind === 'map' ? Map : Set).prototype, 'size', value as object) as number;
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
