import type { Comparison } from '../config/state';
import type { Evaluated } from './evaluate';

/** A comparison that made the assertion fail. */
export interface FailedComparison extends Comparison {
  /** Whether it was meant to hold, unlike the one in `!(a === b)`. */
  shouldHold: boolean;
  operands: [Evaluated, Evaluated];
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
  operator: string,
  [left, right]: readonly Evaluated[],
  shouldHold: boolean,
): FailedComparison[] {
  if (!left?.known || !right?.known) return [];
  return [{ operator, left: left.value, right: right.value, shouldHold, operands: [left, right] }];
}

export function comparisonsAmong(causes: readonly Evaluated[]): FailedComparison[] {
  return causes.flatMap(({ node, value, children }) =>
    node.kind === 'comparison' ? comparisonOf(node.operator ?? '', children, !value) : [],
  );
}
