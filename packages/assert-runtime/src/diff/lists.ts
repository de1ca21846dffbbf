import { typedArrayLength } from '../values/builtin-readers';
import { bytesOf, type TypedArray } from '../values/table';
import { enumerableKeys, namedKeys, ownValue } from '../values/reflect';
import type { Path } from './path';
import { compareProperties, type ObjectPair } from './properties';
import { pairAt, type Finding, type Search } from './search';
import { compareSequences, type Sequence } from './sequences';

/** Finding the named properties of a list means making a string of each of its indexes. */
const MAX_LENGTH_WITH_PROPERTIES = 100_000;
/**
 * In a longer list, named properties are skipped once a difference has been found among the items.
 */
const MAX_LENGTH_AFTER_DIFFERENCE = 1000;
const MIN_SPARSE_LENGTH = 1000;
const SAMPLES = 16;
const TYPED_ITEMS_PER_WORK_UNIT = 16;

/** A long array with holes is better walked by its keys than by its indexes. */
function isSparse(array: unknown[]): boolean {
  if (array.length < MIN_SPARSE_LENGTH) return false;
  const sample = (n: number): number => Math.floor(((n + 0.5) * array.length) / SAMPLES);
  return Array.from({ length: SAMPLES }).some((_, n) => !Object.hasOwn(array, sample(n)));
}

function arraySequence(array: unknown[]): Sequence {
  return { length: array.length, at: (index) => ownValue(array, index) };
}

function typedSequence(array: TypedArray): Sequence {
  return { length: typedArrayLength(array), at: (index) => array[index] };
}

/** A typed array has no getters, so a plain loop can run over the part that is equal. */
function equalStart(left: TypedArray, right: TypedArray, search: Search): number {
  const shared = Math.min(typedArrayLength(left), typedArrayLength(right));
  let index = 0;
  while (index < shared && Object.is(left[index], right[index])) {
    if (++index % TYPED_ITEMS_PER_WORK_UNIT === 0 && !search.spend(1)) break;
  }
  return index;
}

export function compareTypedItems(
  left: TypedArray,
  right: TypedArray,
  path: Path,
  search: Search,
): Generator<Finding> {
  const start = equalStart(left, right, search);
  return compareSequences({
    left: typedSequence(left),
    right: typedSequence(right),
    path,
    search,
    start,
  });
}

function* compareNamedKeys(
  pair: ObjectPair,
  lengths: number[],
  search: Search,
): Generator<Finding> {
  if (Math.max(...lengths) > MAX_LENGTH_WITH_PROPERTIES) search.markUnsure();
  else yield* compareProperties(pair, namedKeys, search);
}

function differs({ left, right }: Finding, search: Search): boolean {
  return !search.isProbe && search.probe(left, right, MAX_LENGTH_AFTER_DIFFERENCE) === 'different';
}

export function* compareArrays(pair: ObjectPair, search: Search): Generator<Finding> {
  const { path } = pair;
  const [left, right] = [pair.left as unknown[], pair.right as unknown[]];
  if (isSparse(left) || isSparse(right)) {
    if (!search.options.partial) yield pairAt(path, { key: 'length' }, left.length, right.length);
    yield* compareProperties(pair, enumerableKeys, search);
  } else {
    const items = { left: arraySequence(left), right: arraySequence(right), path, search };
    let isSettled = false;
    for (const finding of compareSequences(items)) {
      isSettled ||= left.length > MAX_LENGTH_AFTER_DIFFERENCE && differs(finding, search);
      yield finding;
    }
    if (!isSettled) yield* compareNamedKeys(pair, [left.length, right.length], search);
  }
}

export function* compareTypedArrays(pair: ObjectPair, search: Search): Generator<Finding> {
  const [left, right] = [pair.left as TypedArray, pair.right as TypedArray];
  yield* compareTypedItems(left, right, pair.path, search);
  yield* compareNamedKeys(pair, [left, right].map(typedArrayLength), search);
}

export function* compareBytes(pair: ObjectPair, search: Search): Generator<Finding> {
  yield* compareTypedItems(bytesOf(pair.left), bytesOf(pair.right), pair.path, search);
  yield* compareProperties(pair, enumerableKeys, search);
}
