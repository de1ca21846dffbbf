import type { types } from '@babel/core';
import type { ResolvedOptions } from '../options';
import { child, type Place } from '../syntax/place';
import type { Scopes } from '../syntax/scopes';
import { spelling } from './callee-patterns';
import { resolve } from './references';
import { expectOf, signatureOf, SNAPSHOT } from './signatures';

/** For the debug log: why a call that a reader would take for an assertion is not one to us. */
export function whyNotFound(
  call: Place<types.CallExpression>,
  scopes: Scopes,
  options: ResolvedOptions,
): string | undefined {
  const callee = child(call, 'callee');
  const reference = resolve(callee, scopes);
  const needsOption =
    reference &&
    (expectOf(reference) ?? signatureOf(reference, callee.node, { ...options, expect: true }));
  if (needsOption) return 'the option `expect` is off';

  const names = spelling(callee.node) ?? [];
  const name = names.join('.');
  if (name === 'expect.soft') return '`expect.soft` does not throw';
  if (name === 'expect') return 'this `expect` is neither a global nor imported by that name';
  if (!names.slice(-2).some((part) => /^assert($|[A-Z_])/.test(part))) return undefined;
  if (SNAPSHOT.test(name)) return 'it compares a snapshot';
  return `\`${name}\` is not a known assertion; if it is one, list it in the option "modules" or "callees"`;
}
