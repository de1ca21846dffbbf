/**
 * When Node's `ok` fails with no message, it reads and parses the calling file to make one up. In
 * compiled code the position is wrong, so it finds another call, or takes minutes to find none.
 * This file gives it a message so that it does not look.
 */
import type { types } from '@babel/core';
import type { StandInMessage } from 'assert-runtime/internal';
import type { Description } from '../describe/site';
import type { Assertion } from '../find/assertions';
import { resolveBinding } from '../find/references';
import type { Signature } from '../find/signatures';
import { child, memberName, unwrap, type Node, type Place } from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { wrap, type Edit } from './edits';
import { callHook, callPosition, ifHooksAreInReach } from './hook-calls';
import type { Names } from './names';
import * as build from './nodes';
import type { Recording } from './recording';

const MESSAGE: StandInMessage = 'Assertion failed';
const NEVER_NULLISH = /^(String|Template)Literal$|^(Binary|New)Expression$/;
const NODE_ASSERT = /^(node:)?assert(\/strict)?$/;

function isOk({ method }: Signature): boolean {
  return method === 'ok' || method === 'assert';
}

export function isNodesOk({ signature }: Assertion): boolean {
  return signature.isNode === true && isOk(signature);
}

/** Whether a file may put a spy in the place of Node's `ok`, as `spyOn(assert, 'ok')` does. */
export function maySpyOnAssert(scopes: Scopes): boolean {
  const loads = (callee: Node): boolean =>
    callee.type === 'Import' || (callee.type === 'Identifier' && callee.name === 'require');
  return scopes.calls.some((call) => {
    const first = call.node.arguments[0];
    // `t.mock.method(t.assert, 'ok')`
    if (memberName(first) === 'assert') return true;
    const name =
      first?.type === 'Identifier'
        ? moduleOf(scopes.lookUp(first.name, call), scopes)
        : first?.type === 'StringLiteral' && first.value;
    return name && NODE_ASSERT.test(name) && !loads(call.node.callee);
  });
}

function moduleOf(binding: Binding | undefined, scopes: Scopes): string | undefined {
  return binding && resolveBinding(binding, scopes)?.module;
}

export function standInMessage(
  { assertion: { signature }, args }: Description,
  call: Place<types.CallExpression>,
  recording: Recording,
  { names, maySpy }: { names: Names; maySpy: boolean },
): Edit | undefined {
  const { isNode } = signature;
  if (isNode === false || !isOk(signature)) return undefined;
  const [condition, message] = args;
  const lastSlot = args.at(-1);
  if (typeof condition !== 'number' || typeof lastSlot !== 'number') return undefined;
  const last = recording.placeOf(lastSlot);
  if (!last || args.length > 2 || call.node.arguments.length !== args.length) return undefined;
  if (message !== undefined && NEVER_NULLISH.test(last.node.type)) return undefined;

  // Node ignores the message on a pass, so its own function can always be given one.
  if (isNode && !maySpy) {
    const standIn = build.string(MESSAGE);
    if (message === undefined) return { kind: 'add argument', place: call, node: standIn };
    return wrap(last, (given) =>
      build.pick([given, standIn], build.oneIfNullish(recording.read(lastSlot))),
    );
  }

  // Any other function gets exactly the user's arguments, so the runtime has to look at it first:
  // assert(x)  →  assert([x, x || hooks.falsy(assert, x)][0])
  const { node } = unwrap(child(call, 'callee'));
  const callee = build.copyOf(
    node.type === 'SequenceExpression' ? (node.expressions.at(-1) as Node) : node,
  );
  if (!callee) return undefined;
  const values = (args as number[]).map((slot) => recording.read(slot));
  const check = ifHooksAreInReach(
    names,
    callHook(names, 'falsy', [callee, ...values], callPosition(call.node)),
  );
  return wrap(last, (given) =>
    build.pick([given, build.logical(recording.read(condition), '||', check)], build.number(0)),
  );
}
