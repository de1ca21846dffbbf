import { isInstance, isThenable, type Class, type Properties } from 'assert-runtime/values';
import { areEqual } from '../compare/equal';
import { check, deferred, many, Misuse, type CheckTable, type Outcome } from '../core/check';
import { CLASS, FUNCTION, isError, isGeneratorFunction, kind } from '../core/kinds';
import { alternatives, classNames, show, showWithKind } from '../core/wording';
import type { Pending, Subject, Untyped } from '../types';
import type { InstanceOf } from './type';

type Expected = Class | Error;

type Caught<Given extends Expected[]> = Given extends []
  ? Untyped
  : InstanceOf<Given[number]> | Exclude<Given[number], Class>;

export interface ThrowChecks<T, X, N> {
  /**
   * Calls the function, and goes on with what it threw. That must be an instance of one of the
   * classes, or have the class, message and properties of one of the errors, if any are given.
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
  kind<Expected>('an error class or an error', (value) => CLASS.accepts(value) || isError(value)),
  0,
);
const ASYNC = kind(
  'a promise or an async function',
  (value) => isThenable(value) || FUNCTION.accepts(value),
);

export const errorChecks: CheckTable = {
  throws: check(FUNCTION, EXPECTED, (action, expected, negated) => {
    // Whatever its body says, calling a class always throws, and a generator function never does.
    if (isGeneratorFunction(action) || isClassSyntax(action)) {
      throw new Misuse(`cannot run ${show(action)} by calling it: pass a function that uses it`);
    }
    const ending = attempt(action);
    if (!ending.threw && isThenable(ending.result)) {
      // Left unhandled, a rejection would bury the advice below.
      void settle(ending.result);
      throw new Misuse('got a function that returns a promise: use await and rejects()');
    }
    return judge(ending, expected, negated, THROWING);
  }),
  rejects: deferred(ASYNC, EXPECTED, (actual, expected, negated) => {
    const promise = isThenable(actual) ? actual : (actual as () => unknown)();
    if (!isThenable(promise)) {
      throw new Misuse(`needs a promise, but the function returned ${showWithKind(promise)}`);
    }
    return settle(promise).then((ending) => judge(ending, expected, negated, REJECTING));
  }),
};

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

function judge(ending: Ending, expected: Expected[], negated: boolean, wording: Wording): Outcome {
  const error = ending.threw ? ending.error : undefined;
  const pass = ending.threw && (expected.length === 0 || expected.some((one) => fits(error, one)));
  // Ruling out one error must not swallow another.
  if (negated && ending.threw && !pass) throw error;
  return {
    pass,
    noun: wording.noun,
    claim: () => describeClaim(expected, wording),
    facts: () =>
      ending.threw ? { [wording.errorLabel]: error } : { [wording.resultLabel]: ending.result },
    cause: isError(error) ? error : undefined,
    derived: { value: error, name: () => 'error' },
  };
}

function fits(error: unknown, expected: Expected): boolean {
  if (typeof expected === 'function') return isInstance(error, expected);
  return (
    isInstance(error, expected.constructor as Class) &&
    (error as Error).message === expected.message &&
    Object.entries(expected).every(([key, value]) => areEqual((error as Properties)[key], value))
  );
}

function describeClaim(expected: Expected[], { verb, verbWithObject }: Wording): string {
  const names = expected.map((one) => (typeof one === 'function' ? classNames([one]) : show(one)));
  return names.length === 0 ? verb : `${verbWithObject} ${alternatives(names)}`;
}
