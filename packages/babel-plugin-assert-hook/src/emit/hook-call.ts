import type { types } from '@babel/core';
import type { Site } from 'assert-runtime/internal';
import { isMember, isWrapper, repeat, type Types } from '../babel';
import * as build from '../nodes';
import type { HookForm, Plan } from './plan';

/** A call and its surroundings, as other plugins have left them. */
export interface Expansion {
  t: Types;
  plan: Plan;
  call: types.CallExpression;
  hooks: types.Expression;
  values: types.Expression[];
}

export function calleeOf({ call }: Expansion): types.Expression {
  let callee = call.callee as types.Expression;
  while (isWrapper(callee)) callee = callee.expression;
  return callee;
}

/** Where a stack trace places a call: at the method's name, or else at the callee. */
function callPosition(expansion: Expansion): types.Node['loc'] {
  const callee = calleeOf(expansion);
  const loc = (isMember(callee) ? callee.property : callee).loc ?? expansion.call.loc;
  // Source maps would otherwise name the frame after our hook.
  return loc?.identifierName ? loc : loc && { ...loc, identifierName: 'assert' };
}

/** One string is cheaper to compile than an object, and costs nothing until it is parsed. */
function siteLiteral(site: Site): types.StringLiteral {
  const value = JSON.stringify(site);
  const escaped = value.replace(/['\\\u2028\u2029]/g, (character) =>
    character < '\u2028' ? `\\${character}` : `\\u${character.charCodeAt(0).toString(16)}`,
  );
  // With its raw text, the generator need not escape every double quote.
  return { type: 'StringLiteral', value, extra: { raw: `'${escaped}'`, rawValue: value } };
}

/** `hooks.name(…)`, placed so that a stack trace shows it where it would show the user's call. */
export function callHook(
  expansion: Expansion,
  name: string,
  args: types.Expression[],
): types.CallExpression {
  const { t, hooks } = expansion;
  const method = build.identifier(name, callPosition(expansion));
  return build.call(build.member(repeat(t, hooks), method), args);
}

/** The runtime's stand-in for the call: `hooks.call(site, receiver, assert, [args], [values])`. */
export function callThroughRuntime(
  expansion: Expansion,
  hook: HookForm['hook'],
  target: [receiver: types.Expression, assertion: types.Expression],
  args: types.Expression[],
): types.CallExpression {
  const { plan, values } = expansion;
  const lists = [build.array(args), build.array(values)];
  return callHook(expansion, hook, [siteLiteral(plan.site), ...target, ...lists]);
}

/** `a = b = void 0`, so that nothing stays reachable once the assertion has passed. */
export function clearing({ plan }: Expansion): types.Expression[] {
  return build.assignAll(plan.retaining, build.undefinedValue);
}

/** `t.assert.ok` → `$value = t.assert, $value.ok`, so each is still read once. */
function splitCallee(expansion: Expansion, copy?: string): [types.Expression, types.Expression] {
  const { t } = expansion;
  const callee = calleeOf(expansion);
  if (!isMember(callee)) return [build.undefinedValue(), callee];
  if (copy === undefined) return [repeat(t, callee.object), callee];
  return [build.assign(copy, callee.object), { ...callee, object: build.identifier(copy) }];
}

/** `function (capture) { return capture(); }`: a frame on this line, for a later failure. */
function locator(expansion: Expansion): types.Expression {
  const { t } = expansion;
  const capture = build.identifier('capture', callPosition(expansion));
  const body = t.blockStatement([t.returnStatement(build.call(capture, []))]);
  return t.functionExpression(null, [build.identifier('capture')], body);
}

/** The general form, for any assertion function. */
export function hookCall(
  expansion: Expansion,
  { hook, awaited, receiver }: HookForm,
): types.Expression {
  const { call } = expansion;
  const args = call.arguments as types.Expression[];
  const result = callThroughRuntime(expansion, hook, splitCallee(expansion, receiver), args);
  if (hook === 'callAsync') result.arguments.push(build.boolean(awaited), locator(expansion));
  // The lists hold the values by now, so the temporaries can let go of them.
  result.arguments.push(...clearing(expansion));
  return result;
}
