import { customText } from '../print';
import { withoutProxies } from '../values/engine';
import { isEnvironment } from '../values/environment';
import { kindOf, type Kind } from '../values/kind';
import { haveSameClass, mayHideState } from '../values/prototypes';
import { enumerableKeys, inheritedKeys, inheritedValue, prototypeOf } from '../values/reflect';
import { isFacade } from '../values/facades';
import { CONTENTS, type Contents } from '../values/table';
import { compareErrors, compareWrappers } from './builtins';
import { compareMaps, compareSets } from './maps-and-sets';
import { compareArrays, compareBytes, compareTypedArrays } from './lists';
import { compareFields, compareProperties, type ObjectPair } from './properties';
import { differenceOf, type Finding, type Pair, type Search } from './search';
import { compareWebObjects } from './web-objects';

type Compare = (pair: ObjectPair, search: Search, contents: Contents) => Iterable<Finding>;

/** Only the very same function, promise or weak collection is equal. */
const byIdentity: Compare = (pair) => [differenceOf(pair)];

const byProperties = (pair: ObjectPair, search: Search): Iterable<Finding> =>
  search.options.asChai
    ? compareFields(
        pair,
        [...new Set([pair.left, pair.right].flatMap(inheritedKeys))],
        inheritedValue,
        search,
      )
    : compareProperties(pair, enumerableKeys, search);

function andProperties(compare: Compare): Compare {
  return function* (pair, search, contents) {
    yield* compare(pair, search, contents);
    yield* byProperties(pair, search);
  };
}

/** Two environments show which variables differ, and never their values. */
function* compareEnvironments(pair: ObjectPair, search: Search): Generator<Finding> {
  const isListable =
    isEnvironment(pair.left) && (search.options.partial || isEnvironment(pair.right));
  if (!isListable) yield differenceOf(pair);
  else for (const finding of byProperties(pair, search)) yield { ...finding, isSecret: true };
}

const COMPARISONS: Record<Kind, Compare> = {
  array: compareArrays,
  arrayBuffer: compareBytes,
  boxed: compareWrappers,
  dataView: compareBytes,
  date: compareWrappers,
  error: compareErrors,
  function: byIdentity,
  map: andProperties(compareMaps),
  object: byProperties,
  promise: byIdentity,
  regExp: compareWrappers,
  set: andProperties(compareSets),
  typedArray: compareTypedArrays,
  weakCollection: byIdentity,
};

function printsDifferently({ left, right }: Pair): boolean {
  const [leftText, rightText] = [customText(left), customText(right)];
  return leftText !== undefined && rightText !== undefined && leftText !== rightText;
}

/**
 * The object to compare, or nothing for a proxy or a facade. A proxy's traps may answer differently
 * from its target, so a diff of the target could be wrong.
 */
function comparable(value: object): object | undefined {
  const target = withoutProxies(value);
  if (target === value) return isFacade(value) ? undefined : value;
  // Jest's `process.env` is a proxy that hides nothing.
  return target && isEnvironment(target) ? target : undefined;
}

/** Compares one level of two objects. */
export function* compareObjects(outer: Pair, search: Search): Generator<Finding> {
  const [left, right] = [comparable(outer.left as object), comparable(outer.right as object)];
  if (!left || !right) {
    search.passOver(outer.path, 'proxy');
    return;
  }

  const { loose, partial, asChai } = search.options;
  const kind = kindOf(left);
  const isExact = !loose && !partial;
  if (kind !== kindOf(right) || (isExact && printsDifferently(outer))) {
    yield differenceOf(outer);
    return;
  }
  const pair = { left, right, path: outer.path };
  if (kind === 'object' && (isEnvironment(left) || isEnvironment(right))) {
    yield* compareEnvironments(pair, search);
    return;
  }
  const compare = COMPARISONS[kind];
  if (
    !loose &&
    !partial &&
    !asChai &&
    !CONTENTS[kind].isOpaque &&
    prototypeOf(left) !== prototypeOf(right)
  ) {
    if (haveSameClass(left, right, kind)) search.noteRealms();
    else yield { ...pair, about: 'class' };
  }
  const webDifferences = kind === 'object' ? compareWebObjects(pair, search) : undefined;
  if (!webDifferences && mayHideState(left, kind)) search.markUnsure();
  yield* webDifferences ?? compare(pair, search, CONTENTS[kind]);
}
