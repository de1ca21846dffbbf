import { print, webShape } from '../print';
import { pairsOf, platformInterfaces } from '../values/platform';
import { isReactElement } from '../values/react-element';
import { ownValue } from '../values/reflect';
import { compareMaps } from './maps-and-sets';
import type { ObjectPair } from './properties';
import { differenceOf, pairAt, type Finding, type Search } from './search';

/** How much of two DOM nodes is compared. */
export const MAX_COMPARED_TEXT = 50_000;

/** A name that occurs more than once has an array of values. */
function byName(pairs: [string, unknown][]): Map<string, unknown> {
  const lists = new Map<string, unknown[]>();
  for (const [name, value] of pairs) {
    if (!lists.has(name)) lists.set(name, []);
    lists.get(name)?.push(value);
  }
  return new Map(
    [...lists].map(([name, values]) => [name, values.length > 1 ? values : values[0]]),
  );
}

function comparePairLists(
  pair: ObjectPair,
  [left, right]: [[string, unknown][], [string, unknown][]],
  search: Search,
): Iterable<Finding> {
  // A different order is not shown as a difference, but the two cannot be called equal either.
  if (left.some(([name], index) => name !== right[index]?.[0])) search.markUnsure();
  return compareMaps({ left: byName(left), right: byName(right), path: pair.path }, search);
}

/** React's bookkeeping on an element, such as its owner, is no part of what it shows. */
function compareReactElements({ left, right, path }: ObjectPair): Finding[] {
  return ['type', 'key', 'props'].map((key) =>
    pairAt(path, { key }, ownValue(left, key), ownValue(right, key)),
  );
}

/** Compares URLs, DOM nodes and their like, whose own properties are mere internals. */
export function compareWebObjects(pair: ObjectPair, search: Search): Iterable<Finding> | undefined {
  const { left, right, path } = pair;
  if (isReactElement(left) && isReactElement(right)) {
    search.markUnsure();
    return compareReactElements(pair);
  }
  const [leftInterfaces, rightInterfaces] = [platformInterfaces(left), platformInterfaces(right)];
  if (leftInterfaces.size === 0 && rightInterfaces.size === 0) return undefined;
  const [readLeft, readRight] = [leftInterfaces.get('URL'), rightInterfaces.get('URL')];
  if (readLeft && readRight) {
    return [pairAt(path, { key: 'href' }, readLeft('href'), readRight('href'))];
  }
  const [leftPairs, rightPairs] = [pairsOf(leftInterfaces), pairsOf(rightInterfaces)];
  if (leftPairs && rightPairs) return comparePairLists(pair, [leftPairs, rightPairs], search);
  search.markUnsure();
  if (!webShape(left) && !webShape(right)) return undefined;
  const [leftText, rightText] = [left, right].map((value) =>
    print(value, { maxLength: MAX_COMPARED_TEXT }),
  );
  search.spend(leftText?.length ?? 0);
  return leftText === rightText ? [] : [differenceOf(pair)];
}
