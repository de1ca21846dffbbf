import type { types } from '@babel/core';
import type { ResolvedOptions } from '../options';
import { child, children, isMember, keyName, walk, type Place } from '../syntax/place';
import type { Scopes } from '../syntax/scopes';
import { matchCallee, spelling } from './callee-patterns';
import { afterExpect, afterShould } from './chains';
import { checkedChain } from './fluent-chain';
import { whyNotFound } from './lookalikes';
import { resolve } from './references';
import { expectOf, signatureOf, signatureOfPattern, type Signature } from './signatures';

/** An expression that throws if a check fails, and the parts of it whose values matter. */
export interface Assertion {
  signature: Signature;
  /** All of it, as the report quotes it: a call, or a chain of checks. */
  expression: Place;
  /** The call that takes `args`. A chain of Chai's has none, as it may have any number of calls. */
  call?: Place<types.CallExpression>;
  /** What the assertion function is given. The leading ones are operands. */
  args: Place[];
  /** An operand that comes before the arguments: the `x` of `expect(x).toBe(y)`. */
  subject?: Place;
}

/** An assertion, or why something that looks like one is left alone, or nothing. */
type Finding = Assertion | string | undefined;

function signatureByName(callee: types.Node, { callees }: ResolvedOptions): Signature | undefined {
  const names = callees.length > 0 ? spelling(callee) : undefined;
  const pattern = names && matchCallee(names, callees);
  return pattern && signatureOfPattern(pattern, names.at(-1) ?? '');
}

function atCall(
  call: Place<types.CallExpression>,
  scopes: Scopes,
  options: ResolvedOptions,
): Finding {
  const callee = child(call, 'callee');
  const reference = resolve(callee, scopes);
  const bound = reference && signatureOf(reference, callee.node, options);
  // A known method of Node or Chai keeps its signature, even if a pattern such as `assert.*`
  // matches it.
  const signature = bound?.isKnownMethod ? bound : (signatureByName(callee.node, options) ?? bound);
  if (signature) {
    const expression = signature.role === 'subject' ? checkedChain(call) : call;
    return { signature, expression, call, args: children(call, 'arguments') };
  }
  const expect = options.expect && reference && expectOf(reference);
  return expect ? afterExpect(call, expect) : undefined;
}

function isShould({ node }: Place): boolean {
  return isMember(node) && keyName(node.property, node.computed) === 'should';
}

function atShould(should: Place, options: ResolvedOptions): Finding {
  if (should.node.type !== 'MemberExpression') return 'it is part of an optional chain';
  const finding = afterShould(should, child(should, 'object'));
  return finding && !options.expect ? 'the option `expect` is off' : finding;
}

/** Where an assertion can start, each place before those inside it. */
function candidates(scopes: Scopes): readonly Place[] {
  if (!scopes.names.has('should')) return scopes.calls;
  const places: Place[] = [];
  walk(scopes.program, (place) => {
    if (place.node.type === 'CallExpression' || isShould(place)) places.push(place);
  });
  return places;
}

/**
 * The assertions of a file, each one before those inside it. `onLeftAlone` is told of what only
 * looks like one.
 */
export function findAssertions(
  scopes: Scopes,
  options: ResolvedOptions,
  onLeftAlone?: (place: Place, reason: string) => void,
): Assertion[] {
  const found: Assertion[] = [];
  candidates(scopes).forEach((place) => {
    const call = place as Place<types.CallExpression>;
    const finding = isShould(place)
      ? atShould(place, options)
      : (atCall(call, scopes, options) ?? (onLeftAlone && whyNotFound(call, scopes, options)));
    if (typeof finding === 'object') found.push(finding);
    else if (finding) onLeftAlone?.(place, finding);
  });
  return found;
}
