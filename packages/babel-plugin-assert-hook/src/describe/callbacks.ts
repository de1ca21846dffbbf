import type { types } from '@babel/core';
import type { SiteCallback, SiteNode } from 'assert-runtime/internal';
import { hasIgnorePragma } from '../pragma';
import { child, children, contains, isFunction, isMember, walk, type Place } from '../syntax/place';
import type { Describer, Flow } from './describer';

interface Loop {
  callback: Place;
  method: string;
  receiver: SiteNode;
}

/**
 * Adds the slots that record the latest run of an `every` or `some` callback, so that it need not
 * be run again.
 */
export function observeCallback(
  loop: Loop,
  describer: Describer,
  flow: Flow,
): SiteCallback | undefined {
  const { callback } = loop;
  const { node } = callback;
  if (node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression') {
    // A function that calls itself would overwrite its own recorded values.
    if ('id' in node && node.id) return observeNamed(loop, describer, flow);
    if (node.async || node.generator || hasIgnorePragma(node)) return undefined;
    const asserts = contains(callback, (inner) => describer.context.assertions.has(inner));
    return asserts ? undefined : observeInline(callback, describer, flow);
  }
  const isNamed = node.type === 'Identifier' || node.type === 'CallExpression' || isMember(node);
  return isNamed ? observeNamed(loop, describer, flow) : undefined;
}

/** The name of a function's first parameter, unless that is a pattern. */
export function firstParameter({ params }: types.Function): string | undefined {
  // TypeScript's `this` parameter takes no argument.
  const first = params.find((param) => param.type !== 'Identifier' || param.name !== 'this');
  return first?.type === 'Identifier' ? first.name : undefined;
}

/** The expression that a function returns, if it has only that one way to end. */
export function soleResult(callback: Place): Place | undefined {
  const body = child(callback, 'body');
  if (body.node.type !== 'BlockStatement') return body;
  let returns = 0;
  walk(body, ({ node }) => {
    if (node.type === 'ReturnStatement') returns++;
    return !isFunction(node);
  });
  const last = children(body, 'body').at(-1);
  const isSole = returns === 1 && last?.node.type === 'ReturnStatement' && last.node.argument;
  return isSole ? child(last, 'argument') : undefined;
}

function observeInline(callback: Place, describer: Describer, flow: Flow): SiteCallback {
  const hasElement = firstParameter(callback.node as types.Function) !== undefined;
  const result = soleResult(callback);
  return {
    runs: describer.add('runs', callback, flow),
    element: hasElement ? describer.add('element', callback, { callback }) : undefined,
    result: result && describer.root(result, 'operand', { callback }),
  };
}

function observeNamed(
  { callback, method, receiver }: Loop,
  describer: Describer,
  flow: Flow,
): SiteCallback | undefined {
  if (receiver.slot === undefined) return undefined;
  return {
    runs: describer.add('watcher', callback, flow, { loop: { receiver: receiver.slot, method } }),
  };
}
