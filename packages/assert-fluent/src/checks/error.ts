import {
  contentsOf,
  enumerableKeys,
  isAsymmetricMatcher,
  isEnumerable,
  isInstance,
  isObject,
  isPlainData,
  isThenable,
  lineage,
  liveKindOf,
  type Class,
  type Properties,
} from 'assert-runtime/values';
import { areEqual } from '../compare/equal';
import { isPartial } from '../compare/partial';
import { check, deferred, many, Misuse, type CheckTable, type Outcome } from '../core/check';
import { CLASS, FUNCTION, isError, isGeneratorFunction, kind } from '../core/kinds';
import { alternatives, classNames, show, showWithKind } from '../core/wording';
import { reporting } from '../lazy';
import type { IsAny, Pending, Subject, Untyped } from '../types';
import type { InstanceOf } from './type';

type Expected = Class | Error | RegExp | object;

type Caught<Given extends Expected[]> = Given extends []
  ? Untyped
  : [Given[number]] extends [Class | Error]
    ? InstanceOf<Given[number]> | Exclude<Given[number], Class>
    : Untyped;

type Resolved<T> =
  IsAny<T> extends true
    ? Untyped
    : T extends (...args: never[]) => infer Result
      ? Awaited<Result>
      : Awaited<T>;

export interface ThrowChecks<T, X, N> {
  /**
   * Calls the function, and continues the chain with what it threw. If arguments are given, the
   * thrown value must match one of them: a class, an error, a pattern for `String(error)`, or an
   * object of properties.
   */
  throws<Given extends Expected[]>(
    ...expected: Given
  ): Subject<N extends true ? T : Caught<Given>, X>;
}

export interface RejectionChecks<T, X, N> {
  /** `throws()` for a promise, or a function that returns one. Await the chain. */
  rejects<Given extends Expected[]>(
    ...expected: Given
  ): Subject<N extends true ? T : Caught<Given>, X & Pending>;
  /** Goes on with what the promise, or the one that the function returns, resolves to. Await the chain. */
  resolves(): Subject<N extends true ? T : Resolved<T>, X & Pending>;
}

type Ending = { threw: true; error: unknown } | { threw: false; result: unknown };

interface Wording {
  noun: string;
  verb: string;
  verbWithObject: string;
  errorLabel: string;
  resultLabel: string;
}

const THROWING: Wording = {
  noun: 'the function',
  verb: 'throw',
  verbWithObject: 'throw',
  errorLabel: 'threw',
  resultLabel: 'returned',
};

const REJECTING: Wording = {
  noun: 'the promise',
  verb: 'reject',
  verbWithObject: 'reject with',
  errorLabel: 'rejected with',
  resultLabel: 'resolved to',
};

const EXPECTED = many(
  kind<Expected>(
    'an error class, an error, a regular expression or an object of properties',
    (value) =>
      CLASS.accepts(value) ||
      isError(value) ||
      liveKindOf(value) === 'regExp' ||
      isAsymmetricMatcher(value) ||
      (isPlainData(value) && enumerableKeys(value).length > 0),
  ),
  0,
);
const ASYNC = kind(
  'a promise or an async function',
  (value) => isThenable(value) || FUNCTION.accepts(value),
);

export const errorChecks: CheckTable = {
  throws: check(FUNCTION, EXPECTED, (action, expected, negated) => {
    // Calling a class always throws and calling a generator function never does, whatever their
    // code is, so the check would prove nothing.
    if (isGeneratorFunction(action) || isClassSyntax(action)) {
      throw new Misuse(
        `cannot run ${show(action)} by calling it: pass a function that constructs or iterates it`,
      );
    }
    const ending = attempt(action);
    if (!ending.threw && isThenable(ending.result)) {
      // Left unhandled, a rejection would bury the advice below.
      void settle(ending.result);
      throw new Misuse('got a function that returns a promise: use await and rejects()');
    }
    return judge(ending, expected, negated, THROWING);
  }),
  rejects: deferred(ASYNC, EXPECTED, (actual, expected, negated) =>
    settle(promiseOf(actual)).then((ending) => judge(ending, expected, negated, REJECTING)),
  ),
  resolves: deferred(ASYNC, [], (actual) =>
    settle(promiseOf(actual)).then((ending) => ({
      ...describeEnding(ending, REJECTING),
      pass: !ending.threw,
      claim: 'resolve',
      derived: { value: ending.threw ? undefined : ending.result, name: () => 'result' },
    })),
  ),
};

function promiseOf(actual: unknown): PromiseLike<unknown> {
  const promise = isThenable(actual) ? actual : (actual as () => unknown)();
  if (isThenable(promise)) return promise;
  throw new Misuse(`needs a promise, but the function returned ${showWithKind(promise)}`);
}

function isClassSyntax(action: () => unknown): boolean {
  return /^class\b\s*[^\s(]/.test(Function.prototype.toString.call(action));
}

function attempt(action: () => unknown): Ending {
  try {
    return { threw: false, result: action() };
  } catch (error) {
    return { threw: true, error };
  }
}

async function settle(promise: PromiseLike<unknown>): Promise<Ending> {
  try {
    return { threw: false, result: await promise };
  } catch (error) {
    return { threw: true, error };
  }
}

function describeEnding(
  ending: Ending,
  wording: Wording,
): Pick<Outcome, 'noun' | 'facts' | 'cause'> {
  return {
    noun: wording.noun,
    facts: () =>
      ending.threw
        ? { [wording.errorLabel]: ending.error }
        : { [wording.resultLabel]: ending.result },
    cause: ending.threw && isError(ending.error) ? ending.error : undefined,
  };
}

function judge(ending: Ending, expected: Expected[], negated: boolean, wording: Wording): Outcome {
  const error = ending.threw ? ending.error : undefined;
  const pass = ending.threw && (expected.length === 0 || expected.some((one) => fits(error, one)));
  // `.not.throws(TypeError)` must not swallow an error of another class.
  if (negated && ending.threw && !pass) throw error;
  return {
    ...describeEnding(ending, wording),
    pass,
    claim: () => describeClaim(expected, wording),
    difference() {
      const only = expected.length === 1 && !pass && isObject(error) ? expected[0] : undefined;
      const parts = only && comparedParts(error as object, only);
      return parts ? reporting().fullDifferenceOf(...parts) : [];
    },
    derived: { value: error, name: () => 'error' },
  };
}

function fits(error: unknown, expected: Expected): boolean {
  if (typeof expected === 'function') return isInstance(error, expected as Class);
  if (liveKindOf(expected) === 'regExp') return String(error).search(expected as RegExp) !== -1;
  if (isAsymmetricMatcher(expected)) return areEqual(error, expected);
  if (isError(expected) && !isInstance(error, expected.constructor as Class)) return false;
  const parts = isObject(error) && comparedParts(error, expected);
  return parts ? areEqual(...parts) : false;
}

/** The properties that `expected` names: as the error has them, and as they should be. */
function comparedParts(error: object, expected: Expected): [Properties, Properties] | undefined {
  if (!isError(expected) && (Array.isArray(expected) || !isPartial(expected))) return undefined;
  const [found, wanted]: [Properties, Properties] = [{}, {}];
  for (const key of isError(expected) ? keysOfError(expected) : enumerableKeys(expected)) {
    const [value, sought] = [(error as Properties)[key], (expected as Properties)[key]];
    // As in node:assert, a pattern stands for the strings that it matches.
    const isMatch =
      typeof value === 'string' &&
      liveKindOf(sought) === 'regExp' &&
      value.search(sought as RegExp) !== -1;
    if (key in error || isError(expected)) found[key] = value;
    wanted[key] = isMatch ? value : sought;
  }
  return [found, wanted];
}

/**
 * The properties of an expected error that are compared: its message, its own properties and the
 * getters of its class, where a DOMException has its name. A `name` that it merely inherits is left
 * out, since the class is compared anyway.
 */
function keysOfError(error: Error): PropertyKey[] {
  const keys: PropertyKey[] = ['message', ...Object.keys(error)];
  keys.push(...contentsOf(error).fields.filter((key) => Object.hasOwn(error, key)));
  for (const prototype of lineage(error).slice(1, -1)) {
    const members = Object.entries(Object.getOwnPropertyDescriptors(prototype));
    keys.push(...members.filter(([, member]) => 'get' in member).map(([key]) => key));
  }
  // An AggregateError cannot be made without a list, so an empty list means "any errors".
  const hasNoErrors =
    areEqual((error as Partial<AggregateError>).errors, []) && !isEnumerable(error, 'errors');
  return keys.filter((key) => key !== 'stack' && !(key === 'errors' && hasNoErrors));
}

function describeClaim(expected: Expected[], { verb, verbWithObject }: Wording): string {
  const names = expected.map((one) => (typeof one === 'function' ? classNames([one]) : show(one)));
  return names.length === 0 ? verb : `${verbWithObject} ${alternatives(names)}`;
}
