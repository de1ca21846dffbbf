import type { NodePath, types } from '@babel/core';
import { child, children, isMember, unwrap } from '../babel';
import type { ResolvedOptions } from '../options';
import { matchCallee, spelling } from './callee-patterns';
import { checkedChain } from './fluent-chain';
import { resolve } from './references';
import { signatureOf, signatureOfPattern, type Signature } from './signatures';

export interface Assertion {
  call: NodePath<types.CallExpression>;
  signature: Signature;
  /** What the report quotes: the call, or the chain of checks that it starts. */
  shown: NodePath;
  /** For a matcher, the argument of its `expect` call. */
  subject?: NodePath;
}

function signatureByName(callee: types.Node, { callees }: ResolvedOptions): Signature | undefined {
  const names = callees.length > 0 ? spelling(callee) : undefined;
  const pattern = names && matchCallee(names, callees);
  return pattern && signatureOfPattern(pattern, names.at(-1) ?? '');
}

/** `expect(x).not.toBe` → `x` */
function subjectOf(matcher: NodePath): NodePath | undefined {
  let path = unwrap(matcher);
  while (isMember(path.node)) path = unwrap(child(path, 'object'));
  const [subject] = path.isCallExpression() ? children(path, 'arguments') : [];
  return subject?.isExpression() ? subject : undefined;
}

function asAssertion(
  call: NodePath<types.CallExpression>,
  options: ResolvedOptions,
): Assertion | undefined {
  const { callee } = call.node;
  const reference = resolve(callee, call.scope);
  const bound = reference && signatureOf(reference, options);
  // What we know of a standard method beats a pattern such as `assert.*`.
  const signature = bound?.standard ? bound : (signatureByName(callee, options) ?? bound);
  if (!signature) return undefined;
  if (signature.role === 'subject') return { call, signature, shown: checkedChain(call) };
  if (signature.role !== 'matcher') return { call, signature, shown: call };
  const subject = subjectOf(child(call, 'callee'));
  return subject && { call, signature, shown: call, subject };
}

/** The assertions of a file, each one before any that contains it. */
export function findAssertions(program: NodePath, options: ResolvedOptions): Assertion[] {
  const assertions: Assertion[] = [];
  program.traverse({
    CallExpression: {
      exit(call) {
        const assertion = asAssertion(call, options);
        if (assertion) assertions.push(assertion);
      },
    },
  });
  return assertions;
}
