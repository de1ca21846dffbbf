import { hasIgnorePragma } from '../pragma';
import { positionOf } from '../syntax/position';
import { pauses, userOf, type Place } from '../syntax/place';
import type { Assertion } from './assertions';

/** Why no assertion is instrumented at a place, if the code around it says so. */
export function whyOffLimits({ node, key, parent }: Place): string | undefined {
  if (hasIgnorePragma(node)) return 'it is under the comment "@assert-hook ignore"';
  // The object of a `with` would be asked for each name that we add.
  if (key === 'body' && parent?.node.type === 'WithStatement') return 'it is inside `with`';
  return parent && whyOffLimits(parent);
}

/** Why an assertion cannot be instrumented without changing what it does, if it cannot. */
export function whyLeftAlone({ expression, args, signature }: Assertion): string | undefined {
  const { role, operandCount, async } = signature;
  if (args.length === 0 && role === 'condition') return 'it has no argument';
  const operands = operandCount === Infinity ? [] : args.slice(0, operandCount);
  if (operands.some(({ node }) => node.type === 'SpreadElement')) return 'its arguments are spread';
  if (args.some(({ node }) => node.type === 'ArgumentPlaceholder')) {
    return 'it is a partial application';
  }
  // Vitest reports a forgotten `await` only if nobody listens to the promise.
  if (role === 'matcher' && async && userOf(expression)?.type === 'ExpressionStatement') {
    return 'nothing awaits it';
  }
  if (positionOf(expression).kind === 'own function' && pauses(expression)) {
    return 'it holds `await` or `yield`, and stands where no `try` block can go around it';
  }
  return undefined;
}
