import { ABSENT, isAccessor } from '../values/placeholders';
import { isEnumerable, ownValue, type Key } from '../values/reflect';
import { isSecretKey } from '../values/secrets';
import { pairAt, type Finding, type Pair, type Search } from './search';

/** A pair whose sides are known to be objects, and no proxies. */
export interface ObjectPair extends Pair {
  left: object;
  right: object;
}

export function isSame(left: unknown, right: unknown): boolean {
  return Object.is(left, right) && !isAccessor(left);
}

/** The values of one property, unless there is plainly nothing to compare. */
export function propertyPair(
  owners: Pair,
  key: Key,
  [left, right]: [unknown, unknown],
  { options }: Search,
): Pair | undefined {
  if (isSame(left, right) || (options.partial && right === ABSENT)) return undefined;
  if (options.loose && typeof key === 'symbol') return undefined;
  const pair = pairAt(owners.path, { key }, left, right);
  pair.isSecret = isSecretKey(key);
  return pair;
}

export function* compareProperties(
  owners: ObjectPair,
  keysOf: (owner: object) => Key[],
  search: Search,
): Generator<Finding> {
  const { left, right } = owners;
  const leftKeys = keysOf(left);
  const rightKeys = keysOf(right);
  // Listing the keys is most of the work, so it is paid for even if the first one differs.
  search.spend((leftKeys.length + rightKeys.length) / 2);
  for (const [index, key] of leftKeys.entries()) {
    const isShared = rightKeys[index] === key || isEnumerable(right, key);
    const other = isShared ? ownValue(right, key) : ABSENT;
    const pair = propertyPair(owners, key, [ownValue(left, key), other], search);
    if (pair) yield pair;
  }
  for (const [index, key] of rightKeys.entries()) {
    if (leftKeys[index] === key || isEnumerable(left, key)) continue;
    const pair = propertyPair(owners, key, [ABSENT, ownValue(right, key)], search);
    if (pair) yield pair;
  }
}

export function* compareFields<K extends Key>(
  pair: ObjectPair,
  keys: readonly K[],
  read: (owner: object, key: K) => unknown,
  search: Search,
): Generator<Finding> {
  for (const key of keys) {
    const field = propertyPair(pair, key, [read(pair.left, key), read(pair.right, key)], search);
    if (field) yield field;
  }
}
