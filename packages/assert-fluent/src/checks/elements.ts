// Helpers that the checks on collections share.
import { isAsymmetricMatcher, isDataObject, liveKindOf, liveTagOf } from 'assert-runtime/values';
import { elementsOf, isListOfPairs, isRecord, type Collection } from '../compare/read-collection';
import { areEqual, byEquality } from '../compare/equal';
import { Misuse, type Outcome } from '../core/check';
import { NUMERIC, type Kind } from '../core/kinds';
import { listed, showWithKind } from '../core/wording';
import { reporting } from '../lazy';
import { elementOrder } from './in-order';

/** Turns some of the elements into facts. */
export type Lister = typeof listed;

/**
 * Converts values to the form of the collection's elements: `1` to `'1'` for the keys of an object,
 * for example. A value that could never be an element is refused, because a negated check would
 * then always pass.
 */
export function asElementsOf(
  collection: Collection,
  values: readonly unknown[],
): readonly unknown[] {
  const convert = Array.isArray(collection) ? undefined : converterFor(collection);
  return convert
    ? values.map((value) => (isAsymmetricMatcher(value) ? value : convert(value)))
    : values;
}

function converterFor(collection: Collection): ((value: unknown) => unknown) | undefined {
  if (typeof collection === 'string') return asCharacter;
  if (liveKindOf(collection) === 'typedArray') return asNumber;
  if (isListOfPairs(collection)) return liveTagOf(collection) === 'Headers' ? asHeader : asPair;
  return isRecord(collection) ? asKey : undefined;
}

function asNumber(value: unknown): unknown {
  if (NUMERIC.accepts(value)) return value;
  throw new Misuse(`needs numbers for a Buffer or a typed array, but got ${showWithKind(value)}`);
}

/** Headers keep their names in lower case. */
function asHeader(value: unknown): unknown {
  const [name, text] = asPair(value);
  return [typeof name === 'string' ? name.toLowerCase() : name, text];
}

function asPair(value: unknown): unknown[] {
  if (Array.isArray(value) && value.length === 2) return value;
  throw new Misuse(`needs [name, value] pairs for this collection, but got ${showWithKind(value)}`);
}

function asCharacter(value: unknown): string {
  if (typeof value === 'string' && /^.$/su.test(value)) return value;
  throw new Misuse(`needs single characters for a string, but got ${showWithKind(value)}`);
}

export function asKey(value: unknown): string | symbol {
  if (typeof value === 'string' || typeof value === 'symbol') return value;
  if (typeof value === 'number') return String(value);
  throw new Misuse(`looks at the keys of an object, but got ${showWithKind(value)}`);
}

/** For a list that the chain has made, as `keys()` does, the kind that all of its elements have. */
const elementKinds = new WeakMap<object, Kind | undefined>();

export function withElementKind<List extends object>(list: List, kind: Kind | undefined): List {
  elementKinds.set(list, kind);
  return list;
}

export function elementKindOf(list: object): Kind | undefined {
  return elementKinds.get(list);
}

export function includes(collection: Collection, value: unknown): boolean {
  if (typeof collection === 'string') return collection.includes(value as string);
  const [sought] = asElementsOf(collection, [value]);
  return elementsOf(collection).some((element) => areEqual(element, sought));
}

/** The same elements, each as many times, in any order. */
export function sameElements(
  actual: readonly unknown[],
  expected: readonly unknown[],
  list: Lister = listed,
): Omit<Outcome, 'claim'> {
  const [missing, unexpected] = byEquality().unpaired(expected, actual);
  return {
    pass: missing.length === 0 && unexpected.length === 0,
    facts: () => ({ ...list('missing', missing), ...list('unexpected', unexpected) }),
    difference: () => nearMiss(unexpected, missing),
    evidence: elementOrder(actual, expected),
  };
}

/** One object missing and one unexpected are most likely the same one with a wrong part. */
function nearMiss(unexpected: readonly unknown[], missing: readonly unknown[]): string[] {
  const isPair = [unexpected, missing].every((side) => side.length === 1 && isDataObject(side[0]));
  return isPair
    ? reporting().differenceOf(unexpected[0], missing[0], { labels: ['unexpected', 'missing'] })
    : [];
}
