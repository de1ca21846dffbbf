import { elementsOf, isKeyed, lengthOf, reportedLengthOf } from '../compare/read-collection';
import { byEquality } from '../compare/equal';
import { check, many, type CheckTable } from '../core/check';
import { ANYTHING, COLLECTION, COUNT } from '../core/kinds';
import { listed, show, showEach } from '../core/wording';
import { reporting } from '../lazy';
import type { ElementOf, Refinable, Subject } from '../types';
import { asElementsOf, includes, sameElements } from './elements';
import { elementOrder, type InOrder } from './in-order';

/** Elements are compared deeply. Those of a Map or an object are its keys. */
export interface CollectionChecks<T, X, N> {
  /** Has that many elements, or as a string that `length`. */
  hasLength(length: number): Subject<T, X>;
  isEmpty(): Subject<T, X>;
  /** Has the element, or as a string the substring. */
  contains(element: ElementOf<T>): Subject<T, X>;
  /** Has each of them, as many times as it is given, and perhaps others. */
  containsAll(...elements: ElementOf<T>[]): Refinable<T, X, N, InOrder<T, X>>;
  /** Has at least one of them. For none of them, use `.not`. */
  containsAny(...elements: ElementOf<T>[]): Subject<T, X>;
  /** Has each of them, any number of times, and no others. */
  containsOnly(...elements: ElementOf<T>[]): Subject<T, X>;
  /** Has each of them, as many times as it is given, and no others. */
  containsExactly(...elements: ElementOf<T>[]): Refinable<T, X, N, InOrder<T, X>>;
  hasDuplicates(): Subject<T, X>;
}

export const collectionChecks: CheckTable = {
  hasLength: check(COLLECTION, [COUNT], (actual, [expected]) => {
    const length = lengthOf(actual);
    const pass = length === expected;
    return { pass, claim: () => `have length ${expected}`, facts: () => (pass ? {} : { length }) };
  }),
  isEmpty: check(COLLECTION, [], (actual) => ({
    pass: lengthOf(actual) === 0,
    claim: 'be empty',
    facts: () => (reportedLengthOf(actual) ? { length: lengthOf(actual) } : {}),
  })),
  contains: check(COLLECTION, [ANYTHING], (actual, [element]) => {
    const pass = includes(actual, element);
    return {
      pass,
      claim: () => `contain ${isKeyed(actual) ? 'the key ' : ''}${show(element)}`,
      difference: () =>
        pass
          ? []
          : reporting().differenceFromClosest(
              elementsOf(actual),
              element,
              (at) => `element ${at}, the closest`,
            ),
    };
  }),
  containsAll: check(COLLECTION, many(ANYTHING), (actual, values) => {
    const [elements, expected] = [elementsOf(actual), asElementsOf(actual, values)];
    const [missing] = byEquality().unpaired(expected, elements);
    return {
      pass: missing.length === 0,
      claim: () => `contain all of ${showEach(values)}`,
      facts: () => listed('missing', missing),
      evidence: elementOrder(elements, expected),
    };
  }),
  containsAny: check(COLLECTION, many(ANYTHING), (actual, values) => {
    const { inside } = byEquality().partition(asElementsOf(actual, values), elementsOf(actual));
    return {
      pass: inside.length > 0,
      claim: () => `contain any of ${showEach(values)}`,
      facts: () => listed('found', inside),
    };
  }),
  containsOnly: check(COLLECTION, many(ANYTHING), (actual, values) => {
    const [elements, expected] = [elementsOf(actual), asElementsOf(actual, values)];
    const missing = byEquality().partition(expected, elements).outside;
    const unexpected = byEquality().partition(elements, expected).outside;
    return {
      pass: missing.length === 0 && unexpected.length === 0,
      claim: () => `contain only ${showEach(values)}`,
      facts: () => ({ ...listed('missing', missing), ...listed('unexpected', unexpected) }),
    };
  }),
  containsExactly: check(COLLECTION, many(ANYTHING, 0), (actual, values) => ({
    ...sameElements(elementsOf(actual), asElementsOf(actual, values)),
    claim: () => (values.length > 0 ? `contain exactly ${showEach(values)}` : 'be empty'),
  })),
  hasDuplicates: check(COLLECTION, [], (actual) => {
    const repeated = byEquality().duplicates(elementsOf(actual));
    return {
      pass: repeated.length > 0,
      claim: 'have duplicates',
      facts: () => listed('repeated', repeated),
    };
  }),
};
