import type { types } from '@babel/core';
import type { HookName } from 'assert-runtime/internal';
import type { Names } from './names';
import * as build from './nodes';
import type { Expression } from './nodes';

/** `at` is where a stack trace is to place the call. */
export function callHook(
  names: Names,
  hook: HookName,
  args: Expression[],
  at?: types.Node,
): Expression {
  const name = at ? build.identifierAt(hook, at) : build.identifier(hook);
  return build.call(build.member(build.identifier(names.hooks), name), args);
}

/**
 * Calls a hook only if the hooks exist. They do not in a function that was sent elsewhere as text,
 * or hoisted above the import.
 */
export function ifHooksAreInReach(names: Names, use: Expression): Expression {
  const type = build.unary('typeof', build.identifier(names.hooks));
  return build.logical(build.equals(type, build.string('object')), '&&', use);
}

/** `x` → `[$1 = x, typeof hooks === 'object' && ($1 = hooks.watch($1)), $1][2]` */
export function passThroughHook(
  names: Names,
  temporary: string,
  value: Expression,
  hookCall: Expression,
): Expression {
  const replaced = ifHooksAreInReach(names, build.assign(temporary, hookCall));
  return build.pick(
    [build.assign(temporary, value), replaced, build.identifier(temporary)],
    build.number(2),
  );
}

/** Where a stack trace places a call or a getter: at the property's name, or else at the callee. */
export function callPosition(node: types.Node): types.Node {
  const callee = node.type === 'CallExpression' ? node.callee : node;
  const name = callee.type === 'MemberExpression' ? callee.property : callee;
  // Another plugin may have built the callee, which then has no position.
  return (name.loc ?? name.start) == null ? node : name;
}
