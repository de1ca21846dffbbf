import { isEquality } from '../evaluation/methods';
import type { Site } from '../format/site';
import { defineHidden } from './assertion-error';
import { isAssertionError, type LibraryError } from './library-error';

// Jest hands this to every module in its sandbox.
declare const jest: unknown;

/** Set on the global object by the set-up file that makes Jest print our reports as they are. */
const JEST_REPORTER = Symbol.for('assert-hook.jest-reporter');

/** Whether the runner will print a diff of the two operands, whatever the error asks of it. */
export function runnerDiffs(error: LibraryError, { role }: Site): boolean {
  if (role === 'matcher') return true;
  return typeof jest !== 'undefined' && !(JEST_REPORTER in globalThis) && isAssertionError(error);
}

/** Makes runners print the message, and no diff beside ours. */
export function instructRunners(error: LibraryError, { role, method, standard }: Site): void {
  // Jest hides a generated message, except for `throws`, where it would otherwise claim that
  // the function did not throw.
  if (error.generatedMessage === true && error.operator !== 'throws')
    error.generatedMessage = false;
  // Mocha and Vitest
  const isExplained = role !== 'block' && (standard === true || isEquality(method));
  if (isExplained || role === 'condition' || error.operator === '==') {
    defineHidden(error, 'showDiff', false);
  }
}
