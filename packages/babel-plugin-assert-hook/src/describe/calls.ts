import type { NodePath, types } from '@babel/core';
import type { SiteNode } from 'assert-runtime/internal';
import { child, children, isMember, keyName, repeat, unwrap, withWrappers } from '../babel';
import * as build from '../nodes';
import { observeCallback } from './callbacks';
import type { Describer, Flow } from './describer';
import { continuesOptionalChain } from './optional-chains';
import { localBinding } from './rules';
import { listed, memberShape, type Shape } from './shapes';

/** Bundlers read the argument of `import()` and `require()`. */
function loadsModule({ node }: NodePath): boolean {
  return node.type === 'Import' || (node.type === 'Identifier' && node.name === 'require');
}

/**
 * `($value = cart).totl()` would report that `$value.totl` is not a function. A variable can be
 * copied before the call instead, unless the call has to stay attached to what follows it.
 */
function canCopyReceiverFirst(call: NodePath, receiver: NodePath): boolean {
  const isAttached = continuesOptionalChain(call) || withWrappers(call).key === 'callee';
  return !isAttached && localBinding(receiver) !== undefined;
}

/** The callee itself is never captured: it would lose its `this`, and `eval` its scope. */
export function callShape(path: NodePath, describer: Describer, flow: Flow): Shape {
  const isTagged = path.isTaggedTemplateExpression();
  const callee = unwrap(child(path, isTagged ? 'tag' : 'callee'));
  if (loadsModule(callee)) return { kind: 'operation' };
  const args = children(path, isTagged ? 'quasi.expressions' : 'arguments');
  const argumentFlow = path.isOptionalCallExpression() ? { ...flow, optional: true } : flow;

  if (!isMember(callee.node)) {
    const inner = describer.describe(callee, 'none', flow);
    const parts = [
      ...(inner.children ? [inner] : []),
      ...(listed(args, describer, argumentFlow) ?? []),
    ];
    return { kind: 'call', children: parts.length > 0 ? parts : undefined };
  }

  const { t, recorder } = describer.context;
  const receiverPath = unwrap(child(callee, 'object'));
  const copiesFirst =
    !describer.isRepeatable(receiverPath, flow) && canCopyReceiverFirst(path, receiverPath);
  const method = keyName(callee.node.property, callee.node.computed);
  const isLoop = !isTagged && (method === 'every' || method === 'some');
  // A loop's element is looked up in its receiver, even in a literal one.
  const receiverNeed = isLoop && receiverPath.isArrayExpression() ? 'operand' : 'owner';
  const need = copiesFirst ? 'none' : receiverNeed;
  const { name, children: parts } = memberShape(callee, describer, flow, need);
  const receiver = parts[0] as SiteNode;
  // Before `?.(` stands a method, which cannot be copied without losing its `this`.
  if (path.node.type === 'OptionalCallExpression' && !path.node.optional) {
    describer.guards.set(path.node, describer.guards.get(callee.node));
  }
  let prelude: types.Expression | undefined;
  if (copiesFirst) {
    const copy = describer.temporary(flow);
    receiver.slot = recorder.slotOf(build.identifier(copy));
    prelude = build.assign(copy, repeat(t, receiverPath.node));
  }

  const [first] = args;
  const callback =
    first && isLoop
      ? observeCallback({ callback: first, method: name, receiver }, describer, argumentFlow)
      : undefined;
  parts.push(...(listed(args, describer, argumentFlow) ?? []));
  return { kind: 'call', name, children: parts, callback, prelude };
}
