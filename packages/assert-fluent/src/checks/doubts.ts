// Some checks pass only because they could not have failed, as `assertThat(promise).not.isNull()`
// does. A "doubt" is a function that looks at a check that has passed, and recognises such a case.
// If the user cannot have meant it, the doubt throws. If they may have, it returns a warning.
import {
  enumerableKeys,
  hasMethod,
  isAsymmetricMatcher,
  isDataObject,
  isEnumerable,
  isThenable,
  lineage,
  liveKindOf,
  liveTagOf,
  type Properties,
} from 'assert-runtime/values';
import {
  DRAINED,
  elementsOf,
  isCollection,
  isInstanceRecord,
  isListOfPairs,
  mayBeSingleUse,
  reportedLengthOf,
  type Collection,
} from '../compare/read-collection';
import { Misuse } from '../core/check';
import { arrayOf, KEY, kind, type Kind } from '../core/kinds';
import { show } from '../core/wording';
import { elementKindOf } from './elements';

/** Returns the warning, which follows the name of the check, or throws a `Misuse`. */
export type Doubt = (
  actual: unknown,
  args: readonly unknown[],
  negated: boolean,
) => string | undefined;

const ON_A_PROMISE =
  'passed on a promise, without looking at what it resolves to. Is an await missing?';

/** Tests with `in` first, because some proxies throw when a missing property is read. */
function isPromiseLike(value: unknown): boolean {
  return typeof value === 'object' && value !== null && 'then' in value && isThenable(value);
}

function isAboutPromises(arg: unknown): boolean {
  return isPromiseLike(arg) || (typeof arg === 'function' && isPromiseLike(arg.prototype));
}

const doubtAnyPromise: Doubt = (actual) => (isPromiseLike(actual) ? ON_A_PROMISE : undefined);

const doubtPromise: Doubt = (actual, args, negated) =>
  negated && isPromiseLike(actual) && !args.flat().some(isAboutPromises) ? ON_A_PROMISE : undefined;

const doubtEquality: Doubt = (actual, args, negated) =>
  negated && isPromiseLike(actual) !== isPromiseLike(args[0]) ? ON_A_PROMISE : undefined;

const doubtElements: Doubt = (actual, _, negated) => {
  if (actual === DRAINED)
    return 'found no elements, because an earlier check has read this iterator to its end.';
  if (typeof actual !== 'object' || Array.isArray(actual) || !isInstanceRecord(actual))
    return undefined;
  const hasKeys = enumerableKeys(actual).length > 0;
  const problem = `looks at the keys of this instance, and cannot see what else it holds. ${HOW_TO_REACH_CONTENTS}`;
  if (reportedLengthOf(actual)) {
    if (!hasKeys) throw new Misuse(problem);
    return negated ? problem : undefined;
  }
  const hasMembers = (owner: object): boolean =>
    Reflect.ownKeys(owner).some((key) => key !== 'constructor');
  return !hasKeys && lineage(actual).slice(0, -1).some(hasMembers) ? problem : undefined;
};

const HOW_TO_REACH_CONTENTS = 'Use property() or passedTo() to get its contents, and check those.';

const doubtLength: Doubt = (actual, args, negated) => {
  if (typeof actual !== 'object' || Array.isArray(actual))
    return doubtElements(actual, args, negated);
  if (reportedLengthOf(actual) !== undefined) return undefined;
  const counter =
    isInstanceRecord(actual) && ['length', 'size', 'isEmpty'].find((key) => key in actual);
  return counter
    ? `counted the keys of this instance, and did not use its "${counter}". ${HOW_TO_REACH_CONTENTS}`
    : doubtElements(actual, args, negated);
};

/** The kind of the elements, for a collection that can hold only one kind. */
function onlyKindIn(collection: object): Kind | undefined {
  if (Array.isArray(collection)) return elementKindOf(collection);
  if (isListOfPairs(collection)) return PAIR_OF_TEXTS;
  if (liveKindOf(collection) !== 'typedArray') return undefined;
  const type = liveTagOf(collection).startsWith('Big') ? 'bigint' : 'number';
  return kind(`a ${type}`, (value) => typeof value === type);
}

// A FormData may hold files too, and a matcher may stand for either part.
const PAIR_OF_TEXTS = arrayOf(
  'a pair of strings',
  kind('a string', (part) => typeof part === 'string' || isDataObject(part)),
);

/** Whether an instance has a property that is not among its keys, as the model of an ORM does. */
function hasUnlistedProperty(instance: Properties, key: PropertyKey): boolean {
  if (isEnumerable(instance, key) || key in Object.prototype) return false;
  if (key in instance) return !['undefined', 'function'].includes(typeof instance[key]);
  return (
    hasMethod(instance, 'toJSON') &&
    isEnumerable(Object((instance.toJSON as () => unknown)()) as object, key)
  );
}

/** For a search that found nothing: could it have found these values at all? */
function doubtMiss(collection: unknown, sought: readonly unknown[]): string | undefined {
  if (!isDataObject(collection)) return undefined;
  const only = onlyKindIn(collection);
  const stray = only
    ? sought.findIndex((value) => !only.accepts(value) && !isAsymmetricMatcher(value))
    : -1;
  if (only && stray !== -1) {
    throw new Misuse(`could never find ${show(sought[stray])}, since each element is ${only.name}`);
  }
  if (Array.isArray(collection)) {
    const isUnawaited = isPromiseLike(collection[0]) && !sought.some(isPromiseLike);
    return isUnawaited
      ? 'passed on promises, without looking at what they resolve to. Is an await missing?'
      : undefined;
  }
  if (!isInstanceRecord(collection)) return undefined;
  const key = sought.filter(KEY.accepts).find((one) => hasUnlistedProperty(collection, one));
  if (key === undefined) return undefined;
  const problem =
    `looks at own enumerable keys, and ${show(key)} is not one, although this instance has it. ` +
    'Use hasProperty(), or get its data with passedTo() and check that.';
  // An own property that is not enumerable has been hidden on purpose.
  if (Object.hasOwn(collection, key)) return problem;
  throw new Misuse(problem);
}

function doubtSearch(soughtIn: (args: readonly unknown[]) => readonly unknown[]): Doubt {
  return (actual, args, negated) =>
    (negated ? doubtMiss(actual, soughtIn(args)) : undefined) ??
    doubtElements(actual, args, negated);
}

/** Whether an array or a Set was given where its elements must have been meant. */
export function isUnspread(actual: unknown, args: readonly unknown[]): boolean {
  const given = args.length === 1 ? liveKindOf(args[0]) : undefined;
  if ((given !== 'array' && given !== 'set') || !isCollection(actual) || isListOfPairs(actual))
    return false;
  const elements = elementsOf(actual);
  return elements.length > 0 && !elements.some((element) => liveKindOf(element) === given);
}

export const SPREAD_IT =
  'looked for the whole argument as one element. To look for each of its elements, spread it with "..."';

const doubtArguments = doubtSearch((args) => args);

const doubtSpreadArguments: Doubt = (actual, args, negated) =>
  doubtArguments(actual, args, negated) ??
  (negated && isUnspread(actual, args) ? `${SPREAD_IT}.` : undefined);

export const TAKES_MANY = [
  'containsAll',
  'containsAny',
  'containsOnly',
  'containsExactly',
  'containsSequence',
];

const BY_NAMES: [string, Doubt][] = [
  ['isTruthy', doubtAnyPromise],
  [
    'isOfType',
    (actual, args, negated) =>
      negated || args.includes('object') ? doubtAnyPromise(actual, args, negated) : undefined,
  ],
  [
    'isNull isUndefined isNullish isTrue isFalse isLike isInstanceOf isSameAs hasProperty',
    doubtPromise,
  ],
  ['isEqualTo', doubtEquality],
  [
    'isIn',
    (actual, args, negated) =>
      doubtPromise(actual, args, negated) ?? doubtArguments(args[0], [actual], negated),
  ],
  ['isEmpty hasLength length', doubtLength],
  ['contains startsWith endsWith', doubtArguments],
  [TAKES_MANY.join(' '), doubtSpreadArguments],
  ['hasEntry', doubtSearch((args) => args.slice(0, 1))],
  ['hasKeys', doubtSearch(([rules]) => (rules as { required?: unknown[] }).required ?? [])],
  [
    'containsExactlyElementsOf isSubsetOf isSupersetOf intersects',
    // An iterable of the user's is not read a second time.
    doubtSearch(([other]) => (mayBeSingleUse(other) ? [] : elementsOf(other as Collection))),
  ],
  [
    'hasDuplicates isSorted isStrictlySorted allSatisfy anySatisfy keys values entries',
    doubtElements,
  ],
];

export const DOUBTS: Partial<Record<string, Doubt>> = Object.fromEntries(
  BY_NAMES.flatMap(([names, doubt]) => names.split(' ').map((name) => [name, doubt])),
);
