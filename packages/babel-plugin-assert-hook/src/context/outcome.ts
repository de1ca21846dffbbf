/** Finds what comes back from a function or a promise that was meant to throw. */
import { soleResult } from '../describe/callbacks';
import type { Assertion } from '../find/assertions';
import { hasIgnorePragma } from '../pragma';
import {
  child,
  children,
  contains,
  isCall,
  isFunction,
  unwrap,
  type Node,
  type Place,
} from '../syntax/place';

const WANTS_AN_ERROR = /^(throws?|Throw|rejects|rejected(With)?|toThrow(Error)?)$/;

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

export function outcomeOf(
  { signature, subject, args }: Assertion,
  assertions: ReadonlySet<Node>,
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
  if (
    node.generator ||
    hasIgnorePragma(node) ||
    contains(callback, (inner) => assertions.has(inner))
  )
    return undefined;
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
