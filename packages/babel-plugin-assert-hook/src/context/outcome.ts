/** Finds what comes back from a function or a promise that is watched for an error. */
import type { types } from '@babel/core';
import { soleResult } from '../describe/callbacks';
import type { Assertion } from '../find/assertions';
import { hasIgnorePragma } from '../pragma';
import { child, children, contains, isCall, isFunction, unwrap, type Place } from '../syntax/place';
import type { Scopes } from '../syntax/scopes';
import type { SourceFile } from './quotes';

const WANTS_AN_ERROR = /^(throws?|Throw|rejects|rejected(With)?|toThrow(Error)?)$/;
const CATCHES = /^(throws?|Throw|doesNotThrow|(toT|t)hrow(Error)?)$/;

export interface OutcomeExpression {
  place: Place;
  /** The function in which it is evaluated. A promise that is an argument has none. */
  callback?: Place;
  /** Set for a call in the function's last statement, whose value is not returned. */
  isDiscarded?: boolean;
  isAwaited: boolean;
}

function lastCall(callback: Place): Place | undefined {
  const body = child(callback, 'body');
  const last = body.node.type === 'BlockStatement' ? children(body, 'body').at(-1) : undefined;
  return last?.node.type === 'ExpressionStatement' ? child(last, 'expression') : undefined;
}

function isPlainCallback(callback: Place, _scopes: Scopes, { assertions }: SourceFile): boolean {
  const node = callback.node as types.Function;
  if (node.generator || hasIgnorePragma(node)) return false;
  return !contains(callback, (inner) => assertions.has(inner));
}

function mayBeRecorded(callback: Place, file: SourceFile): boolean {
  return file.scopes.remember(callback.node, isPlainCallback, callback, file);
}

/**
 * The function whose error a library catches. Node's `assert` hands that error on in its own, but Chai
 * and Vitest keep only its text.
 */
export function caughtCallbackOf(
  { signature, subject, args }: Assertion,
  file: SourceFile,
): Place | undefined {
  const { method, chain = [method], isNode, async } = signature;
  const given = subject ?? args[0];
  if (!given || isNode || async || !chain.some((word) => CATCHES.test(word))) return undefined;
  const callback = unwrap(given);
  if (!isFunction(callback.node) || callback.node.async) return undefined;
  return mayBeRecorded(callback, file) ? callback : undefined;
}

export function outcomeOf(
  { signature, subject, args }: Assertion,
  file: SourceFile,
): OutcomeExpression | undefined {
  const { method, negated, async = false } = signature;
  const [given] = subject ? [subject] : args;
  if (!given || negated || !WANTS_AN_ERROR.test(method)) return undefined;
  const callback = unwrap(given);
  const { node } = callback;
  if (!isFunction(node))
    return async && (!subject || signature.chain)
      ? { place: callback, isAwaited: true }
      : undefined;
  if (!mayBeRecorded(callback, file)) return undefined;
  // Without `rejects`, all that such a function returns is a promise.
  if (node.async && !async) return undefined;

  const returned = soleResult(callback);
  const last = returned ?? lastCall(callback);
  if (!last) return undefined;
  const hasAwait = unwrap(last).node.type === 'AwaitExpression';
  const place = unwrap(hasAwait ? child(unwrap(last), 'argument') : last);
  const isPlainCall = isCall(place.node)
    ? place.node.callee.type !== 'Super'
    : place.node.type === 'NewExpression';
  if (!returned && !isPlainCall) return undefined;
  // Coverage tools would count the branches of a copied `a && b && c` differently.
  if (place.node.type === 'LogicalExpression') return undefined;
  return { place, callback, isDiscarded: !returned, isAwaited: hasAwait || (async && !!returned) };
}
