import type { NodePath } from '@babel/core';
import { child, children, withWrappers } from '../babel';
import { hasIgnorePragma } from '../pragma';
import type { Assertion } from './assertions';
import { spelling } from './callee-patterns';

function whyOffLimits(path: NodePath): string | undefined {
  if (hasIgnorePragma(path.node)) return 'it is under the comment "@assert-hook ignore"';
  // The object of a `with` would be asked for each name that we add.
  if (path.key === 'body' && path.parent.type === 'WithStatement') return 'it is inside `with`';
  if (path.listKey === 'arguments' && path.parentPath && isHoistedByVitest(path.parentPath)) {
    return 'vi.hoisted runs it before any import';
  }
  return undefined;
}

function isHoistedByVitest(call: NodePath): boolean {
  return spelling(child(call, 'callee'))?.join('.') === 'vi.hoisted';
}

/** Why an assertion cannot be instrumented without changing what it does, if it cannot. */
export function whyLeftAlone({ call, signature }: Assertion): string | undefined {
  const args = children(call, 'arguments');
  if (args.length === 0 && signature.role === 'condition') return 'it has no argument';
  const isPositional = signature.operandCount !== Infinity;
  if (isPositional && args.slice(0, signature.operandCount).some((arg) => !arg.isExpression())) {
    return 'its arguments are spread';
  }
  if (args.some((arg) => !arg.isExpression() && !arg.isSpreadElement())) {
    return 'it is a partial application';
  }
  // Vitest reports a forgotten `await` only if nobody listens to the promise.
  if (signature.role === 'matcher' && signature.async) {
    if (withWrappers(call).parent.type === 'ExpressionStatement') return 'nothing awaits it';
  }
  for (const path of call.getAncestry()) {
    const reason = whyOffLimits(path);
    if (reason) return reason;
  }
  return undefined;
}
