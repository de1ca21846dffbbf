import { areEqual } from '../compare/equal';
import { refinement, type CheckTable } from '../core/check';
import { kind } from '../core/kinds';
import { Remark, show, showEach, type Facts } from '../core/wording';
import type { Subject } from '../types';

export interface InOrder<T, X> {
  /** The elements come in the order given, though others may lie between them. */
  inOrder(): Subject<T, X>;
}

/** What a check such as `containsAll()` hands to the `inOrder()` that may follow it. */
class Order {
  constructor(
    readonly expected: readonly unknown[],
    /** The position just after the first match at or past `from`, or -1. */
    readonly endOfMatch: (sought: unknown, from: number) => number,
  ) {}
}

export function elementOrder(actual: readonly unknown[], expected: readonly unknown[]): Order {
  return new Order(expected, (sought, from) => {
    for (let index = from; index < actual.length; index++) {
      if (areEqual(actual[index], sought)) return index + 1;
    }
    return -1;
  });
}

export function substringOrder(actual: string, expected: readonly string[]): Order {
  return new Order(expected, (sought, from) => {
    const index = actual.indexOf(sought as string, from);
    return index === -1 ? -1 : index + (sought as string).length;
  });
}

const ORDER = kind<Order>(
  'containsAll(), containsExactly() or containsExactlyElementsOf()',
  (evidence) => evidence instanceof Order,
);

export const inOrderChecks: CheckTable = {
  inOrder: refinement(ORDER, [], (order) => {
    const index = firstOutOfOrder(order);
    return {
      pass: index === -1,
      claim: () => `contain ${showEach(order.expected)} in that order`,
      facts: () => (index === -1 ? {} : misplaced(order.expected, index)),
    };
  }),
};

function firstOutOfOrder({ expected, endOfMatch }: Order): number {
  let position = 0;
  return expected.findIndex((sought) => (position = endOfMatch(sought, position)) === -1);
}

function misplaced(expected: readonly unknown[], index: number): Facts {
  const text = `${show(expected[index])}, which should come after ${show(expected[index - 1])}`;
  return { 'first out of order': new Remark(text) };
}
