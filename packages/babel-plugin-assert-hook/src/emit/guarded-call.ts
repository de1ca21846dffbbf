import type { NodePath, types } from '@babel/core';
import { child, children, isMember, repeat, unwrap, withWrappers } from '../babel';
import { spelling } from '../find/callee-patterns';
import { isBoolean, isConstant, keepsItsValue, yieldsPrimitive } from '../describe/rules';
import type { Assertion } from '../find/assertions';
import { callHook, callThroughRuntime, undefinedValue, type EmitContext } from './hook-call';

/** For each method, a cheap test that is true only if the method is going to pass. */
const GUARDS = new Map<string, 'truthy' | 'same' | 'different'>([
  ['ok', 'truthy'],
  ['equal', 'same'],
  ['strictEqual', 'same'],
  ['notStrictEqual', 'different'],
]);

/** The guard reads the callee after the arguments, so it must be the same before and after. */
function isStableCallee(callee: NodePath): boolean {
  const [root] = spelling(callee) ?? [];
  return root !== undefined && (callee.scope.getBinding(root)?.constant ?? true);
}

export function canGuard({ call, signature }: Assertion): boolean {
  const args = call.node.arguments;
  return (
    signature.predictable === true &&
    GUARDS.has(signature.method) &&
    args.length >= signature.operandCount &&
    args.every((arg) => arg.type !== 'SpreadElement') &&
    isStableCallee(child(call, 'callee'))
  );
}

interface Argument {
  /** Evaluates it, in the guard. */
  evaluate: types.Expression;
  /** Gives its value again, once the guard has passed or failed. */
  value: (passed: boolean) => types.Expression;
  isRepeated?: boolean;
}

function planArgument({ t, recorder }: EmitContext, path: NodePath, isTested: boolean): Argument {
  const node = path.node as types.Expression;
  if (isConstant(path) || keepsItsValue(path)) {
    return { evaluate: node, value: () => repeat(t, node), isRepeated: isConstant(path) };
  }
  if (isTested && isBoolean(node)) {
    return { evaluate: node, value: (passed) => t.booleanLiteral(passed) };
  }
  const name = recorder.temporary({ retains: !yieldsPrimitive(node) });
  const evaluate = { ...recorder.assign(name, node), loc: node.loc };
  return { evaluate, value: () => t.identifier(name) };
}

/**
 * The form for Node's cheapest methods, which on a pass leaves the user's own call where the
 * optimiser can inline it:
 *
 *     assert(f(x) > y)  →  (_value = f(x)) > y ? assert(true) : hooks.call(site, …, [_value, x, y])
 */
export function guardedCall(context: EmitContext): types.Expression {
  const { t, recorder, assertion } = context;
  const { call, signature } = assertion;
  const guard = GUARDS.get(signature.method);
  const args = children(call, 'arguments').map((path, index) =>
    planArgument(context, path, guard === 'truthy' && index === 0),
  );
  // The message is evaluated in the guard too, to keep the order. The hooks ignore it.
  const evaluated = args
    .filter(({ isRepeated }, index) => index < signature.operandCount || !isRepeated)
    .map(({ evaluate }) => evaluate);
  const [only] = evaluated;
  const test =
    guard === 'truthy' && only && evaluated.length === 1
      ? only
      : callHook(context, guard === 'truthy' ? 'first' : 'same', evaluated);

  const callee = unwrap(child(call, 'callee')).node;
  const receiver = isMember(callee) ? repeat(t, callee.object) : undefinedValue(t);
  const values = (passed: boolean): types.Expression[] => args.map(({ value }) => value(passed));
  const pass = { ...t.callExpression(call.node.callee, values(true)), loc: call.node.loc };
  const fail = callThroughRuntime(context, [receiver, repeat(t, callee)], values(false));
  // These two branches are not the user's, so coverage must not count them.
  for (const arm of [pass, fail]) t.addComment(arm, 'leading', ' istanbul ignore next ');
  const guarded =
    guard === 'different'
      ? t.conditionalExpression(test, fail, pass)
      : t.conditionalExpression(test, pass, fail);

  const clear = recorder.assignAll(recorder.retaining, () => undefinedValue(t));
  if (clear.length === 0) return guarded;
  return withWrappers(call).parent.type === 'ExpressionStatement'
    ? t.sequenceExpression([guarded, ...clear])
    : callHook(context, 'first', [guarded, ...clear]);
}
