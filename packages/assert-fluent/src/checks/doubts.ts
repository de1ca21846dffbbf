// A pass can prove nothing, because the check could not have failed. These look at a check that has
// passed. One that cannot have been meant is refused, and one that may have been gets a warning.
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
  mayBeOneShot,
  reportedLengthOf,
  type Collection,
} from '../compare/collection';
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

const ON_A_PROMISE = 'passed on a promise, whatever that resolves to. Is an await missing?';

/** Asks first, because a strict proxy throws when a property that it lacks is read. */
function isPromiseLike(value: unknown): boolean {
  return typeof value === 'object' && value !== null && 'then' in value && isThenable(value);
}

function isAboutPromises(arg: unknown): boolean {
  return isPromiseLike(arg) || (typeof arg === 'function' && isPromiseLike(arg.prototype));
}

const ofAnyPromise: Doubt = (actual) => (isPromiseLike(actual) ? ON_A_PROMISE : undefined);

const ofPromise: Doubt = (actual, args, negated) =>
  negated && isPromiseLike(actual) && !args.flat().some(isAboutPromises) ? ON_A_PROMISE : undefined;

const ofEquality: Doubt = (actual, args, negated) =>
  negated && isPromiseLike(actual) !== isPromiseLike(args[0]) ? ON_A_PROMISE : undefined;

const ofElements: Doubt = (actual, _, negated) => {
  if (actual === DRAINED) return 'found no elements in an iterator that an earlier check has read.';
  if (typeof actual !== 'object' || Array.isArray(actual) || !isInstanceRecord(actual))
    return undefined;
  const hasKeys = enumerableKeys(actual).length > 0;
  const problem = `looks at the keys of this instance, and cannot see what else it holds. ${TAKE_IT_OUT}`;
  if (reportedLengthOf(actual)) {
    if (!hasKeys) throw new Misuse(problem);
    return negated ? problem : undefined;
  }
  const hasMembers = (owner: object): boolean =>
    Reflect.ownKeys(owner).some((key) => key !== 'constructor');
  return !hasKeys && lineage(actual).slice(0, -1).some(hasMembers) ? problem : undefined;
};

const TAKE_IT_OUT = 'Go on to its contents with property() or passedTo().';

const ofLength: Doubt = (actual, args, negated) => {
  if (typeof actual !== 'object' || Array.isArray(actual)) return ofElements(actual, args, negated);
  if (reportedLengthOf(actual) !== undefined) return undefined;
  const counter =
    isInstanceRecord(actual) && ['length', 'size', 'isEmpty'].find((key) => key in actual);
  return counter
    ? `counted the keys of an instance that has its own ${counter}. ${TAKE_IT_OUT}`
    : ofElements(actual, args, negated);
};

/** What the elements of a collection are, where it can hold nothing else. */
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
function hasBesideKeys(instance: Properties, key: PropertyKey): boolean {
  if (isEnumerable(instance, key) || key in Object.prototype) return false;
  if (key in instance) return !['undefined', 'function'].includes(typeof instance[key]);
  return (
    hasMethod(instance, 'toJSON') &&
    isEnumerable(Object((instance.toJSON as () => unknown)()) as object, key)
  );
}

/** For a search that found nothing. */
function ofMiss(collection: unknown, sought: readonly unknown[]): string | undefined {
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
      ? 'passed on promises, whatever they resolve to. Is an await missing?'
      : undefined;
  }
  if (!isInstanceRecord(collection)) return undefined;
  const key = sought.filter(KEY.accepts).find((one) => hasBesideKeys(collection, one));
  if (key === undefined) return undefined;
  const problem =
    `looks at own enumerable keys, but this instance has ${show(key)} in another way. ` +
    'Use hasProperty(), or go on to its data with passedTo().';
  // An own property that is not enumerable has been hidden on purpose.
  if (Object.hasOwn(collection, key)) return problem;
  throw new Misuse(problem);
}

function ofSearch(soughtIn: (args: readonly unknown[]) => readonly unknown[]): Doubt {
  return (actual, args, negated) =>
    (negated ? ofMiss(actual, soughtIn(args)) : undefined) ?? ofElements(actual, args, negated);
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
  'took its argument for one element. To look for its elements, spread it with "..."';

const ofArguments = ofSearch((args) => args);

const ofSpreadArguments: Doubt = (actual, args, negated) =>
  ofArguments(actual, args, negated) ??
  (negated && isUnspread(actual, args) ? `${SPREAD_IT}.` : undefined);

export const TAKES_MANY = [
  'containsAll',
  'containsAny',
  'containsOnly',
  'containsExactly',
  'containsSequence',
];

const BY_NAMES: [string, Doubt][] = [
  ['isTruthy', ofAnyPromise],
  [
    'isOfType',
    (actual, args, negated) =>
      negated || args.includes('object') ? ofAnyPromise(actual, args, negated) : undefined,
  ],
  [
    'isNull isUndefined isNullish isTrue isFalse isLike isInstanceOf isSameAs hasProperty',
    ofPromise,
  ],
  ['isEqualTo', ofEquality],
  [
    'isIn',
    (actual, args, negated) =>
      ofPromise(actual, args, negated) ?? ofArguments(args[0], [actual], negated),
  ],
  ['isEmpty hasLength length', ofLength],
  ['contains startsWith endsWith', ofArguments],
  [TAKES_MANY.join(' '), ofSpreadArguments],
  ['hasEntry', ofSearch((args) => args.slice(0, 1))],
  ['hasKeys', ofSearch(([rules]) => (rules as { required?: unknown[] }).required ?? [])],
  [
    'containsExactlyElementsOf isSubsetOf isSupersetOf intersects',
    // An iterable of the user's is not read a second time.
    ofSearch(([other]) => (mayBeOneShot(other) ? [] : elementsOf(other as Collection))),
  ],
  ['hasDuplicates isSorted isStrictlySorted allSatisfy anySatisfy keys values entries', ofElements],
];

export const DOUBTS: Partial<Record<string, Doubt>> = Object.fromEntries(
  BY_NAMES.flatMap(([names, doubt]) => names.split(' ').map((name) => [name, doubt])),
);
