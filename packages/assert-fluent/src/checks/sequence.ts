import { liveKindOf } from 'assert-runtime/values';
import { elementsOf } from '../compare/read-collection';
import { areEqual } from '../compare/equal';
import { check, many, Misuse, type Check, type CheckTable } from '../core/check';
import { ANYTHING, COLLECTION, FUNCTION, NUMERIC, optional } from '../core/kinds';
import { Remark, show, showEach, showKind, showWithKind, type Facts } from '../core/wording';
import type { ElementOf, Subject } from '../types';
import { asElementsOf } from './elements';

type Comparator<E> = (left: E, right: E) => number;

export interface SequenceChecks<T, X> {
  /** Its first element is this one, or as a string it has this prefix. */
  startsWith(first: ElementOf<T>): Subject<T, X>;
  /** Its last element is this one, or as a string it has this suffix. */
  endsWith(last: ElementOf<T>): Subject<T, X>;
  /** Has these elements one after another, with nothing between them. */
  containsSequence(...elements: ElementOf<T>[]): Subject<T, X>;
  /** Ascends, by the comparator or else as numbers, strings or dates. */
  isSorted(compare?: Comparator<ElementOf<T>>): Subject<T, X>;
  /** Is sorted, and no two neighbours compare as equal. */
  isStrictlySorted(compare?: Comparator<ElementOf<T>>): Subject<T, X>;
}

export const sequenceChecks: CheckTable = {
  startsWith: end('start with', 'first', 0),
  endsWith: end('end with', 'last', -1),
  containsSequence: check(COLLECTION, many(ANYTHING), (actual, values) => {
    const index = indexOfRun(elementsOf(actual), asElementsOf(actual, values));
    return {
      pass: index !== -1,
      claim: () => `contain the sequence ${showEach(values)}`,
      facts: () => (index === -1 ? {} : { 'found at index': index }),
    };
  }),
  isSorted: sorted('be sorted', (order) => order <= 0),
  isStrictlySorted: sorted('be strictly sorted', (order) => order < 0),
};

function end(phrase: string, label: string, index: number): Check {
  return check(COLLECTION, [ANYTHING], (actual, values) => {
    const [elements, [expected]] = [elementsOf(actual), asElementsOf(actual, values)];
    const pass = elements.length > 0 && areEqual(elements.at(index), expected);
    return {
      pass,
      claim: () => `${phrase} ${show(expected)}`,
      facts: () => (pass || elements.length === 0 ? {} : { [label]: elements.at(index) }),
    };
  });
}

function indexOfRun(elements: readonly unknown[], run: readonly unknown[]): number {
  for (let start = 0; start + run.length <= elements.length; start++) {
    if (run.every((element, offset) => areEqual(elements[start + offset], element))) return start;
  }
  return -1;
}

function sorted(claim: string, isAllowed: (order: number) => boolean): Check {
  return check(COLLECTION, [optional(FUNCTION)], (actual, [compare = compareNaturally]) => {
    const elements = elementsOf(actual);
    const index = elements.findIndex(
      (element, at) => at > 0 && !isAllowed(asOrder(compare(elements[at - 1], element))),
    );
    return {
      pass: index === -1,
      claim,
      facts: () => (index > 0 ? misplaced(elements, index) : {}),
    };
  });
}

function misplaced(elements: readonly unknown[], index: number): Facts {
  const text = `${show(elements[index])} at index ${index}, after ${show(elements[index - 1])}`;
  return { 'first out of order': new Remark(text) };
}

function asOrder(result: unknown): number {
  if (NUMERIC.accepts(result)) return Number(result);
  throw new Misuse(`needs a comparator that returns a number, but it gave ${showWithKind(result)}`);
}

/** For NaN or an invalid date the result is NaN, which counts as out of order. */
function compareNaturally(left: unknown, right: unknown): number {
  const scale = scaleOf(left);
  if (scale === undefined || scale !== scaleOf(right)) {
    throw new Misuse(`needs a comparator to order ${showKind(left)} and ${showKind(right)}`);
  }
  const [one, other] = [left as number, right as number];
  if (one < other) return -1;
  return one > other ? 1 : one <= other ? 0 : NaN;
}

function scaleOf(value: unknown): string | undefined {
  if (NUMERIC.accepts(value)) return 'number';
  if (typeof value === 'string') return 'string';
  return liveKindOf(value) === 'date' ? 'date' : undefined;
}
