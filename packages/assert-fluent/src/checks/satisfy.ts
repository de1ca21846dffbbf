import { isThenable, storedValue } from 'assert-runtime/values';
import { elementsOf } from '../compare/read-collection';
import { check, derivation, derive, Misuse, type CheckTable } from '../core/check';
import { FUNCTION, FOR_USER_FUNCTION, isError, LIST, type AnyFunction } from '../core/kinds';
import { FAILURES, STATE, type State } from '../core/state';
import { Remark } from '../core/wording';
import { reporting } from '../lazy';
import type { ElementOf, Subject } from '../types';
import { elementKindOf, withElementKind } from './elements';

/** A predicate, or a function that asserts and so passes by not throwing. */
type Condition<T> = (value: T) => unknown;

export interface ConditionChecks<T, X> {
  /** The predicate returns a truthy value for it, or the function's assertions pass. */
  satisfies(check: Condition<T>): Subject<T, X>;
}

export interface ElementConditionChecks<T, X> {
  /** Each element passes the predicate or the function that asserts. An empty list passes. */
  allSatisfy(check: Condition<ElementOf<T>>): Subject<T, X>;
  /** Some element passes the predicate or the function that asserts. */
  anySatisfy(check: Condition<ElementOf<T>>): Subject<T, X>;
}

export interface ConditionDerivations<T, X> {
  /** Goes on with an array of the elements for which the predicate holds. */
  filtered<Kept extends ElementOf<T>>(
    predicate: (element: ElementOf<T>) => element is Kept,
  ): Subject<Kept[], X>;
  filtered(predicate: Condition<ElementOf<T>>): Subject<ElementOf<T>[], X>;
}

/** The result of trying a condition on one value. */
export type Trial = { value: unknown; pass: boolean } & ({ result: unknown } | { failure: Error });

/** Each failed assertion builds an error, which takes too long to do for a huge list. */
const MOST_FAILURES = 100;

export const conditionChecks: CheckTable = {
  satisfies: check(FOR_USER_FUNCTION, [FUNCTION], (actual, [condition], negated) => {
    // Without `.not`, a failed assertion inside the function is the best explanation, so it is not
    // caught.
    const trial = (negated ? tryOn : apply)(condition, actual);
    return {
      pass: trial.pass,
      claim: () => `satisfy ${reporting().nameOrSource(condition)}`,
      facts: () => reporting().adviceOnTrials([trial]),
    };
  }),
  allSatisfy: check(LIST, [FUNCTION], (actual, [condition]) => {
    const elements = elementsOf(actual);
    const failed = new Map<number, Trial>();
    for (const [index, element] of elements.entries()) {
      const trial = tryOn(condition, element);
      if (!trial.pass && failed.set(index, trial).size === MOST_FAILURES) break;
    }
    const count = `${failed.size === MOST_FAILURES ? 'at least ' : ''}${failed.size} of ${elements.length}`;
    return {
      pass: failed.size === 0,
      claim: () => `have only elements that satisfy ${reporting().nameOrSource(condition)}`,
      facts: () =>
        failed.size > 0 ? { failed: new Remark(count), ...reporting().describeTrials(failed) } : {},
    };
  }),
  anySatisfy: check(LIST, [FUNCTION], (actual, [condition]) => {
    let trials = new Map<number, Trial>();
    const pass = elementsOf(actual).some((element, index) => {
      const trial = tryOn(condition, element);
      if (trial.pass) trials = new Map();
      if (trials.size < MOST_FAILURES) trials.set(index, trial);
      return trial.pass;
    });
    return {
      pass,
      claim: () => `have an element that satisfies ${reporting().nameOrSource(condition)}`,
      facts: () => reporting().describeTrials(trials),
    };
  }),
  filtered: derivation(LIST, [FUNCTION], (actual, [condition]) => {
    const kept = elementsOf(actual).filter((element) => tryOn(condition, element).pass);
    return derive(
      withElementKind(kept, elementKindOf(actual)),
      (path) => `${path}.filtered(${reporting().nameOrSource(condition)})`,
    );
  }),
};

function apply(condition: Condition<unknown>, value: unknown): Trial {
  const result = condition(value);
  const state = storedValue(result, STATE)?.value as State | undefined;
  if (state && !state.target.chain.isChecked)
    throw new Misuse('got a function that returns an assertThat(…) that has no check');
  if (isThenable(result)) {
    // Left unhandled, a rejection would bury this advice.
    result.then(undefined, () => undefined);
    throw new Misuse('needs a predicate that does not return a promise');
  }
  return { value, result, pass: result === undefined ? asserts(condition) : Boolean(result) };
}

let trialDepth = 0;

export function trialsRunning(): number {
  return trialDepth;
}

/**
 * A failed assertion means that the value does not satisfy the condition. Any other error is a bug
 * in the function, and is thrown on.
 */
function tryOn(condition: Condition<unknown>, value: unknown): Trial {
  trialDepth++;
  try {
    return apply(condition, value);
  } catch (error) {
    const isFailure =
      isError(error) &&
      (FAILURES.has(error) || /Assert/.test(error.name) || 'matcherResult' in error);
    if (!isFailure) throw error;
    return { value, failure: error, pass: false };
  } finally {
    trialDepth--;
  }
}

const NAMES_AN_ASSERTION = /(?:\b|_)(?:assert(?:That|Hook|_\d)?|expect|should)\d*\s*[.()]/;
const BLOCK_WITH_A_CALL = /\{[^]*\([^]*\}$/;
const RETURNS_A_VALUE = /\breturn\b(?!\s*[;}])/;

/**
 * `(user) => user.admin` and `(user) => { assert(user.admin); }` may both return `undefined`. From
 * the first that means "failed", and from the second "passed". Only their source tells them apart.
 */
function asserts(condition: AnyFunction): boolean {
  const source = Function.prototype.toString.call(condition);
  return (
    NAMES_AN_ASSERTION.test(source) ||
    (BLOCK_WITH_A_CALL.test(source) && !RETURNS_A_VALUE.test(source))
  );
}
