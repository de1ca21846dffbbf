import type { Comparison } from '../config/state';
import { receiverOf, type Evaluated } from './evaluate';
import { meaningOf, meaningOfPredicate, type Meaning } from './methods';
import { isClearerAsWritten } from './names';

/** A comparison that made the assertion fail. */
export interface FailedComparison extends Comparison {
  /** Whether it was meant to hold, unlike the one in `!(a === b)`. */
  shouldHold: boolean;
  operands: [Evaluated, Evaluated];
  meaning: Meaning | undefined;
  /** What made the comparison: the assertion itself, or a part of its condition. */
  by: 'assertion' | 'operator' | 'predicate';
}

/** The parts of a tested condition that gave it the wrong truth value. */
export function causesOf(evaluated: Evaluated): Evaluated[] {
  const { node, known, value, children } = evaluated;
  if (!known) return [];
  switch (node.kind) {
    case 'not':
      return children.flatMap(causesOf);
    case 'logical':
      return children
        .filter((child) => child.known && Boolean(child.value) === Boolean(value))
        .flatMap(causesOf);
    case 'conditional':
      return children.slice(1).flatMap(causesOf);
    case 'comparison':
      return [evaluated, ...causesAmongOperands(children)];
    default:
      return [evaluated];
  }
}

/** In `isValid(x) === true`, the operand is a condition of its own. */
export function causesAmongOperands(operands: readonly Evaluated[]): Evaluated[] {
  return operands.every(({ value }) => typeof value === 'boolean')
    ? operands.flatMap(causesOf)
    : [];
}

export function comparisonOf(
  facts: Pick<FailedComparison, 'operator' | 'meaning' | 'shouldHold' | 'by'>,
  operands: readonly Evaluated[],
): FailedComparison[] {
  const [left, right] = operands;
  if (operands.length !== 2 || !left?.known || !right?.known) return [];
  return [{ ...facts, left: left.value, right: right.value, operands: [left, right] }];
}

/** `a.equals(b)`, `isEqual(a, b)` or `util.isDeepStrictEqual(a, b)` */
function predicateComparison(call: Evaluated): FailedComparison[] {
  const { node, value, children } = call;
  const operator = node.name ?? node.callee ?? '';
  const meaning = meaningOfPredicate(operator);
  if (!meaning || typeof value !== 'boolean') return [];
  const receiver = receiverOf(call);
  const isHelper = receiver && (children.length === 3 || isClearerAsWritten(receiver));
  const facts = { operator, meaning, shouldHold: !value, by: 'predicate' } as const;
  return comparisonOf(facts, isHelper ? children.slice(1) : children);
}

export function comparisonsAmong(causes: readonly Evaluated[]): FailedComparison[] {
  return causes.flatMap((cause) => {
    const { kind, operator = '' } = cause.node;
    if (kind === 'call') return predicateComparison(cause);
    if (kind !== 'comparison') return [];
    const meaning = meaningOf(operator);
    return comparisonOf(
      { operator, meaning, shouldHold: !cause.value, by: 'operator' },
      cause.children,
    );
  });
}
