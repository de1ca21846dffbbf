import {
  isDataObject,
  isIterable,
  isPlainData,
  liveKindOf,
  liveTagOf,
  type Class,
} from 'assert-runtime/values';
import { isCollection, isKeyed, isMap } from '../compare/read-collection';
import { alternatives } from './wording';

export type AnyFunction = (...args: never[]) => unknown;

/** What a check accepts as its subject or as an argument. */
export interface Kind<T = unknown> {
  readonly name: string;
  readonly accepts: (value: unknown) => value is T;
  /** The argument may be left out. */
  readonly optional?: boolean;
  /**
   * What the check is given if its subject is an iterator. `elements`: an array of the elements,
   * which are read once and kept. `replay`: a new iterator over them, if they have been read
   * already. Otherwise it is given the iterator itself.
   */
  readonly iteratorAs?: 'elements' | 'replay';
}

export function kind<T>(name: string, accepts: (value: unknown) => boolean): Kind<T> {
  return { name, accepts: accepts as Kind<T>['accepts'], optional: false, iteratorAs: undefined };
}

export function optional<T>({ name, accepts }: Kind<T>): Kind<T | undefined> {
  return { ...kind(name, (value) => value === undefined || accepts(value)), optional: true };
}

export function oneOf<const T>(values: readonly T[]): Kind<T> {
  const names = values.map((value) => (typeof value === 'string' ? `'${value}'` : String(value)));
  return kind(alternatives(names), (value) => values.includes(value as T));
}

export function arrayOf<T>(name: string, element: Kind<T>): Kind<readonly T[]> {
  return kind(name, (value) => Array.isArray(value) && value.every(element.accepts));
}

export function tupleOf(name: string, length: number): Kind {
  return kind(name, (value) => Array.isArray(value) && value.length === length);
}

/** Refuses unknown names too, since a misspelt option would weaken a check in silence. */
export function options<T>(fields: { [Name in keyof T]-?: Kind<T[Name]> }): Kind<T> {
  const kinds = new Map<string, Kind>(Object.entries(fields));
  const names = [...kinds].map(([name, field]) => `${name} (${field.name})`);
  const isValid = ([name, value]: [string, unknown]): boolean =>
    kinds.has(name) && (value === undefined || kinds.get(name)?.accepts(value) === true);
  return kind(
    `options with ${alternatives(names)}`,
    (value) => isPlainData(value) && Object.entries(value).every(isValid),
  );
}

function iterated<T>(name: string, accepts: (value: unknown) => value is T): Kind<T> {
  return { ...kind<T>(name, accepts), iteratorAs: 'elements' };
}

export const ANYTHING = kind<unknown>('a value', () => true);
/** Any subject, for a check that passes it to a function of the user's. */
export const FOR_USER_FUNCTION: Kind = { ...ANYTHING, iteratorAs: 'replay' };
export const BOOLEAN = kind<boolean>('a boolean', (value) => typeof value === 'boolean');
export const STRING = kind<string>('a string', (value) => typeof value === 'string');
export const FUNCTION = kind<(...args: unknown[]) => unknown>(
  'a function',
  (value) => typeof value === 'function',
);
export const CLASS = kind<Class>(
  'a class',
  (value) =>
    typeof value === 'function' && Object((value as AnyFunction).prototype) === value.prototype,
);
export const COUNT = kind<number>(
  'a whole number of at least 0',
  (value) => Number.isInteger(value) && (value as number) >= 0,
);
export const KEY = kind<PropertyKey>('a property key', (value) =>
  ['string', 'number', 'symbol'].includes(typeof value),
);
export const NUMERIC = kind<number | bigint>(
  'a number',
  (value) => typeof value === 'number' || typeof value === 'bigint',
);
export const ARRAY = kind<readonly unknown[]>('an array', Array.isArray);
export const KEYED = iterated('a Map or an object', isKeyed);
export const COLLECTION = iterated('a collection', isCollection);
export const LIST = iterated(
  'an array, a Set or another iterable of values',
  (value): value is Iterable<unknown> => isDataObject(value) && isIterable(value) && !isMap(value),
);

export function isError(value: unknown): value is Error {
  return liveKindOf(value) === 'error';
}

/** Calling one runs none of its body. */
export function isGeneratorFunction(value: unknown): boolean {
  return liveTagOf(value).endsWith('GeneratorFunction');
}

export function hasProperty(value: unknown, key: PropertyKey): boolean {
  return value !== null && value !== undefined && key in Object(value);
}
