// The one table of what each kind of object holds. Its readers cannot be overridden by a subclass.
import type { Kind } from './kind';
import { callBuiltin, enumerableKeys, namedKeys, type Key } from './reflect';

export interface Contents {
  /** The enumerable properties that count, beside `fields`. */
  keys: (value: object) => Key[];
  /** Properties that count whether they are enumerable or not. */
  fields: readonly string[];
  /** The one primitive that it stands for, such as the time of a date. */
  primitive: ((value: object) => unknown) | undefined;
  /** The numbers of binary data. */
  numbers: ((value: object) => TypedArray) | undefined;
  /** How a collection holds its items. */
  items: 'indexed' | 'members' | 'entries' | undefined;
  /** What it holds cannot be read, so it equals only itself. */
  isOpaque: boolean;
}

export type TypedArray = ArrayLike<number | bigint>;

/**
 * Named properties are printed after the items, so in a longer list they would be cut off anyway.
 */
const MAX_LENGTH_WITH_PROPERTIES = 100;

/** Taken early, because fake timers replace the global. */
export const DATE_PROTOTYPE = Date.prototype;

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

export function timeOf(date: object): number {
  return DATE_PROTOTYPE.getTime.call(date);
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

/** Not enumerable as a rule, but they say what went wrong. */
export const ERROR_DETAILS = ['cause', 'errors'];

/** The enumerable keys that are not already shown as the name and message, and never the stack. */
export function errorKeys(error: object): Key[] {
  return enumerableKeys(error).filter(
    (key) => key !== 'stack' && key !== 'name' && key !== 'message',
  );
}

const PROPERTIES: Contents = {
  keys: enumerableKeys,
  fields: [],
  primitive: undefined,
  numbers: undefined,
  items: undefined,
  isOpaque: false,
};

/** Each kind has a row of its own, so two objects with the same row are of one kind. */
export const CONTENTS: Record<Kind, Contents> = {
  array: { ...PROPERTIES, items: 'indexed' },
  arrayBuffer: { ...PROPERTIES, numbers: bytesOf },
  boxed: {
    ...PROPERTIES,
    keys(box) {
      const { primitive } = unbox(box);
      return listProperties(box, typeof primitive === 'string' ? primitive.length : 0);
    },
    primitive: (box) => unbox(box).primitive,
  },
  dataView: { ...PROPERTIES, numbers: bytesOf },
  date: {
    ...PROPERTIES,
    // Fake timers give each Date an own `constructor`.
    keys: (date) => enumerableKeys(date).filter((key) => key !== 'constructor'),
    primitive: timeOf,
  },
  error: {
    ...PROPERTIES,
    keys: (error) => errorKeys(error).filter((key) => !ERROR_DETAILS.includes(key as string)),
    fields: ['name', 'message', ...ERROR_DETAILS],
  },
  function: { ...PROPERTIES, isOpaque: true },
  map: { ...PROPERTIES, items: 'entries' },
  object: PROPERTIES,
  promise: { ...PROPERTIES, isOpaque: true },
  regExp: { ...PROPERTIES, fields: ['lastIndex'], primitive: regExpLiteral },
  set: { ...PROPERTIES, items: 'members' },
  typedArray: { ...PROPERTIES, keys: () => [], numbers: (array) => array as TypedArray },
  weakCollection: { ...PROPERTIES, isOpaque: true },
};
