import { errorField } from '../values/builtin-readers';
import { inheritedValue, ownValue } from '../values/reflect';
import { CONTENTS, ERROR_DETAILS, type Contents } from '../values/table';
import { compareFields, compareProperties, type ObjectPair } from './properties';
import { differenceOf, pairAt, type Finding, type Search } from './search';

/** Compares dates, patterns or boxes, each of which stands for one primitive. */
export function* compareWrappers(
  pair: ObjectPair,
  search: Search,
  contents: Contents,
): Generator<Finding> {
  const [left, right] = [pair.left, pair.right].map((side) => contents.primitive?.(side));
  if (contents === CONTENTS.boxed) {
    yield pairAt(pair.path, { text: '.valueOf()' }, left, right);
  } else if (!Object.is(left, right)) {
    yield differenceOf(pair);
    return;
  }
  yield* compareFields(pair, contents.fields, ownValue, search);
  yield* compareProperties(pair, contents.keys, search);
}

export function* compareErrors(
  pair: ObjectPair,
  search: Search,
  { fields, keys }: Contents,
): Generator<Finding> {
  if (search.options.asChai) {
    yield* compareFields(pair, ['name', 'message'], errorField, search);
    yield* compareFields(pair, ['code'], inheritedValue, search);
    return;
  }
  const read = (error: object, key: string): unknown =>
    (ERROR_DETAILS.includes(key) ? ownValue : errorField)(error, key);
  yield* compareFields(pair, fields, read, search);
  yield* compareProperties(pair, keys, search);
}
