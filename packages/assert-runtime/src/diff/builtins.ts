import {
  boxKeys,
  dateKeys,
  ERROR_DETAILS,
  errorField,
  errorKeys,
  regExpLiteral,
  timeOf,
  unbox,
} from '../values/contents';
import { inheritedValue, ownValue, type Key } from '../values/reflect';
import { compareFields, compareProperties, type ObjectPair } from './properties';
import { differenceOf, pairAt, type Finding, type Search } from './search';

export function* compareDates(pair: ObjectPair, search: Search): Generator<Finding> {
  if (Object.is(timeOf(pair.left), timeOf(pair.right))) {
    yield* compareProperties(pair, dateKeys, search);
  } else {
    yield differenceOf(pair);
  }
}

export function* compareRegExps(pair: ObjectPair, search: Search): Generator<Finding> {
  if (regExpLiteral(pair.left) !== regExpLiteral(pair.right)) yield differenceOf(pair);
  yield* compareFields(pair, ['lastIndex'], ownValue, search);
}

export function* compareBoxes(pair: ObjectPair, search: Search): Generator<Finding> {
  const primitiveOf = (box: object): unknown => unbox(box).primitive;
  yield pairAt(pair.path, { text: '.valueOf()' }, primitiveOf(pair.left), primitiveOf(pair.right));
  yield* compareProperties(pair, (box) => boxKeys(box, primitiveOf(box)), search);
}

export function* compareErrors(pair: ObjectPair, search: Search): Generator<Finding> {
  const otherKeys = (error: object): Key[] =>
    errorKeys(error).filter((key) => !ERROR_DETAILS.includes(key as string));
  yield* compareFields(pair, ['name', 'message'], errorField, search);
  if (search.options.asChai) {
    yield* compareFields(pair, ['code'], inheritedValue, search);
    return;
  }
  yield* compareFields(pair, ERROR_DETAILS, ownValue, search);
  yield* compareProperties(pair, otherKeys, search);
}
