import type { NodePath, types } from '@babel/core';
import type { Site } from 'assert-runtime/internal';
import { child, isMember, repeat, unwrap, withWrappers, type Types } from '../babel';
import type { DescriberContext } from '../describe/describer';
import { current } from '../describe/recorder';
import { keepsItsValue } from '../describe/rules';
import type { Assertion } from '../find/assertions';

export interface EmitContext extends DescriberContext {
  assertion: Assertion;
  site: Site;
}

export function undefinedValue(t: Types): types.Expression {
  return t.unaryExpression('void', t.numericLiteral(0));
}

/** One string is cheaper to compile than an object, and costs nothing until it is parsed. */
function siteLiteral({ t, site }: EmitContext): types.StringLiteral {
  const value = JSON.stringify(site).replace(
    /[\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
  );
  const raw = `'${value.replace(/['\\]/g, '\\$&')}'`;
  // With its raw text, the generator need not escape every double quote.
  return { ...t.stringLiteral(value), extra: { raw, rawValue: value } };
}

/** `hooks.name(…)`, placed so that a stack trace shows it where it would show the user's call. */
export function callHook(
  { t, hooks, assertion }: EmitContext,
  name: string,
  args: types.Expression[],
): types.CallExpression {
  const { callee, loc } = assertion.call.node;
  const property = t.identifier(name);
  property.loc = (isMember(callee) ? callee.property : callee).loc;
  return { ...t.callExpression(t.memberExpression(hooks(), property), args), loc };
}

/** The runtime's stand-in for the call: `hooks.call(site, receiver, assert, [args], [values])`. */
export function callThroughRuntime(
  context: EmitContext,
  target: [receiver: types.Expression, assertion: types.Expression],
  args: (types.Expression | types.SpreadElement)[],
  hook = 'call',
): types.CallExpression {
  const { t, recorder } = context;
  const lists = [t.arrayExpression(args), t.arrayExpression(recorder.values)];
  return callHook(context, hook, [siteLiteral(context), ...target, ...lists]);
}

/** `t.assert.ok` → `_value = t.assert, _value.ok`, so each is still read once. */
function splitCallee(
  { t, recorder }: EmitContext,
  callee: NodePath,
): [types.Expression, types.Expression] {
  const { node } = callee;
  if (!isMember(node)) return [undefinedValue(t), node as types.Expression];
  const owner = child(callee, 'object');
  if (keepsItsValue(owner) || owner.isThisExpression()) return [repeat(t, owner.node), node];
  const name = recorder.temporary();
  return [recorder.assign(name, current(owner)), { ...node, object: t.identifier(name) }];
}

/** The general form, for any assertion function. */
export function hookCall(context: EmitContext): types.Expression {
  const { t, recorder, assertion } = context;
  const { call, signature } = assertion;
  const awaited = withWrappers(call).parent.type === 'AwaitExpression';
  // A custom matcher may be asynchronous without `.resolves`.
  const isAsync = signature.async === true || (signature.role === 'matcher' && awaited);
  const hook = isAsync ? 'callAsync' : signature.role === 'subject' ? 'subject' : 'call';
  const target = splitCallee(context, unwrap(child(call, 'callee')));
  const result = callThroughRuntime(
    context,
    target,
    call.node.arguments as types.Expression[],
    hook,
  );
  if (isAsync) result.arguments.push(t.booleanLiteral(awaited), locator(context));
  // The lists hold the values by now, so the temporaries can let go of them.
  result.arguments.push(...recorder.assignAll(recorder.retaining, () => undefinedValue(t)));
  return result;
}

/** `(capture) => capture()`: a frame on the assertion's line, for a failure that comes later. */
function locator({ t, assertion }: EmitContext): types.Expression {
  const { callee } = assertion.call.node;
  const { loc } = isMember(callee) ? callee.property : callee;
  const capture = t.callExpression({ ...t.identifier('capture'), loc }, []);
  return t.arrowFunctionExpression([t.identifier('capture')], capture);
}
