import type { types } from '@babel/core';
import type { ResolvedOptions } from '../options';
import { child, children, rootOf, type Place } from '../syntax/place';
import type { Scopes } from '../syntax/scopes';
import { matchCallee, spelling } from './callee-patterns';
import { checkedChain } from './fluent-chain';
import { resolve } from './references';
import { signatureOf, signatureOfPattern, type Signature } from './signatures';

/** An expression that throws if a check fails, and the parts of it whose values matter. */
export interface Assertion {
  signature: Signature;
  /** All of it, as the report quotes it: a call, or a chain of checks. */
  expression: Place;
  /** The call that takes `args`. An assertion that ends in a getter has none. */
  call?: Place<types.CallExpression>;
  /** What the assertion function is given. The leading ones are operands. */
  args: Place[];
  /** An operand that comes before the arguments: the `x` of `expect(x).toBe(y)`. */
  subject?: Place;
}

function signatureByName(callee: types.Node, { callees }: ResolvedOptions): Signature | undefined {
  const names = callees.length > 0 ? spelling(callee) : undefined;
  const pattern = names && matchCallee(names, callees);
  return pattern && signatureOfPattern(pattern, names.at(-1) ?? '');
}

/** `expect(x).not.toBe` → `x` */
function subjectOf(matcher: Place): Place | undefined {
  const head = rootOf(matcher);
  const [subject] = head.node.type === 'CallExpression' ? children(head, 'arguments') : [];
  return subject && !/^(SpreadElement|ArgumentPlaceholder)$/.test(subject.node.type)
    ? subject
    : undefined;
}

function asAssertion(
  call: Place<types.CallExpression>,
  scopes: Scopes,
  options: ResolvedOptions,
): Assertion | undefined {
  const callee = child(call, 'callee');
  const reference = resolve(callee, scopes);
  const bound = reference && signatureOf(reference, options);
  // What we know of a standard method beats a pattern such as `assert.*`.
  const signature = bound?.standard ? bound : (signatureByName(callee.node, options) ?? bound);
  if (!signature) return undefined;
  const expression = signature.role === 'subject' ? checkedChain(call) : call;
  const assertion = { signature, expression, call, args: children(call, 'arguments') };
  if (signature.role !== 'matcher') return assertion;
  const subject = subjectOf(callee);
  return subject && { ...assertion, subject };
}

/** The assertions of a file, each one before those inside it. */
export function findAssertions(scopes: Scopes, options: ResolvedOptions): Assertion[] {
  return scopes.calls.flatMap((call) => asAssertion(call, scopes, options) ?? []);
}
