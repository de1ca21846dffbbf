import type { NodePath, types } from '@babel/core';
import { withWrappers } from '../babel';
import { hasIgnorePragma } from '../pragma';
import type { Assertion } from './assertions';
import { spelling } from './callee-patterns';

function whyOffLimits(path: NodePath): string | undefined {
  if (hasIgnorePragma(path.node)) return 'it is under the comment "@assert-hook ignore"';
  // The object of a `with` would be asked for each name that we add.
  if (path.key === 'body' && path.parent.type === 'WithStatement') return 'it is inside `with`';
  if (path.listKey === 'arguments' && isHoistedByVitest(path.parent)) {
    return 'vi.hoisted runs it before any import';
  }
  return undefined;
}

function isHoistedByVitest(call: types.Node): boolean {
  return call.type === 'CallExpression' && spelling(call.callee)?.join('.') === 'vi.hoisted';
}

/** Why an assertion cannot be instrumented without changing what it does, if it cannot. */
export function whyLeftAlone({ call, signature }: Assertion): string | undefined {
  const args = call.node.arguments;
  if (args.length === 0 && signature.role === 'condition') return 'it has no argument';
  const isPositional = signature.operandCount !== Infinity;
  if (
    isPositional &&
    args.slice(0, signature.operandCount).some(({ type }) => type === 'SpreadElement')
  ) {
    return 'its arguments are spread';
  }
  if (args.some(({ type }) => type === 'ArgumentPlaceholder')) {
    return 'it is a partial application';
  }
  // Vitest reports a forgotten `await` only if nobody listens to the promise.
  if (signature.role === 'matcher' && signature.async) {
    if (withWrappers(call).parent.type === 'ExpressionStatement') return 'nothing awaits it';
  }
  for (let path: NodePath | null = call; path; path = path.parentPath) {
    const reason = whyOffLimits(path);
    if (reason) return reason;
  }
  return undefined;
}
