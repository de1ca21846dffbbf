import type { types } from '@babel/core';
import { isMember, repeat } from '../babel';
import { takesNameFromAssignment } from '../describe/rules';
import * as build from '../nodes';
import { calleeOf, callHook, callThroughRuntime, clearing, type Expansion } from './hook-call';
import type { GuardedForm } from './plan';

/** Evaluates every argument once, in order. The hooks ignore a message. */
function guardTest(expansion: Expansion, form: GuardedForm): types.Expression {
  const { call } = expansion;
  const evaluated = form.args.flatMap((plan, index) => {
    const arg = call.arguments[index] as types.Expression;
    if (plan.from === 'constant' && index >= form.operandCount) return [];
    if (plan.from !== 'temporary') return [arg];
    const unnamed = takesNameFromAssignment(arg) ? build.sequence([build.number(0), arg]) : arg;
    return [build.assign(plan.name, unnamed)];
  });
  if (form.guard !== 'truthy') return callHook(expansion, 'same', evaluated);
  const [condition, ...others] = evaluated;
  return condition && others.length === 0 ? condition : callHook(expansion, 'first', evaluated);
}

function argumentValues(
  { t, call }: Expansion,
  form: GuardedForm,
  passed: boolean,
): types.Expression[] {
  return form.args.map((plan, index) => {
    if (plan.from === 'temporary') return build.identifier(plan.name);
    if (plan.from === 'guard') return build.boolean(passed);
    return repeat(t, call.arguments[index] as types.Expression);
  });
}

/**
 * The form for Node's cheapest methods, which on a pass leaves the user's own call where the
 * optimiser can inline it:
 *
 *     assert(f(x) > y)  →  ($value = f(x)) > y ? assert(true) : hooks.call(site, …, [$value, x, y])
 */
export function guardedCall(expansion: Expansion, form: GuardedForm): types.Expression[] {
  const { t, call, plan } = expansion;
  const callee = calleeOf(expansion);
  const receiver = isMember(callee) ? repeat(t, callee.object) : build.undefinedValue();
  const pass = build.call(call.callee as types.Expression, argumentValues(expansion, form, true));
  const fail = callThroughRuntime(
    expansion,
    'call',
    [receiver, repeat(t, callee)],
    argumentValues(expansion, form, false),
  );
  // These two branches are not the user's, so coverage must not count them.
  for (const arm of [pass, fail])
    arm.leadingComments = [{ type: 'CommentBlock', value: ' istanbul ignore next ' }];
  const test = guardTest(expansion, form);
  const guarded =
    form.guard === 'different'
      ? build.conditional(test, fail, pass)
      : build.conditional(test, pass, fail);

  const steps = [guarded, ...clearing(expansion)];
  return plan.isStatement || steps.length === 1 ? steps : [callHook(expansion, 'first', steps)];
}
