/** Finds where a flag such as `let heard = false` would be raised. */
import type { SiteFlag } from 'assert-runtime/internal';
import type { types } from '@babel/core';
import { closest, isCall, isFunction, type Node, type Place } from '../syntax/place';
import type { Binding } from '../syntax/scopes';
import { soleWriteTo } from './assignments';
import { isTest } from './roles';
import { excerptOfCall } from './excerpt';
import type { SourceFile } from './quotes';
import { initializerOf } from './variables';

function isBoolean(node: Node | undefined, value: boolean): boolean {
  return node?.type === 'BooleanLiteral' && node.value === value;
}

/** The only write to a variable that starts as `false`, if that sets it to `true` in a callback. */
export function raiserOf(
  binding: Binding,
  { scopes, code, lines }: SourceFile,
): Omit<SiteFlag, 'variable'> | undefined {
  if (binding.kind !== 'let' || !isBoolean(initializerOf(binding)?.node, false)) return undefined;
  const write = scopes.names.has('eval') ? undefined : soleWriteTo(binding, scopes);
  if (!write) return undefined;
  const { node } = write;
  const callback = closest(
    write,
    (place) => isFunction(place.node) || place.node === binding.scope.node,
  );
  const call = callback?.key === 'arguments' ? callback.parent : undefined;
  if (!callback || !call || !isCall(call.node) || isTest(callback)) return undefined;
  const line = isBoolean(node.right, true) ? lines.startOf(node)?.line : undefined;
  const source = line && excerptOfCall(call, callback as Place<types.Function>, code);
  return line && source ? { line, source } : undefined;
}
