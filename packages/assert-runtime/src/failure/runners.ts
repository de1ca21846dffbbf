/** What each runner prints of an error, and how it is told to print ours. */
import { environmentVariable } from '../config/terminal';
import type { Locating } from '../report/screen';
import { withoutProxies } from '../values/engine';
import { kindOfValue } from '../values/kind';
import { defineHidden, isObject, storedValue } from '../values/reflect';
import { isUnderJest } from './jest-circus';
import { isAssertionError, isError, type LibraryError } from './library-error';
import { onMochaFailure } from './mocha-runner';

/** `other` prints the message and the stack, as node:test and Node itself do. */
export type Runner = 'jest' | 'vitest' | 'mocha' | 'other';

// Given a diff to print, Mocha keeps only what stands before this in a message.
const MOCHA_CUT = /^[^:]+: expected/;
// Mocha deletes each line of a stack that has one of these, also from the message in it.
const TAKEN_FOR_MOCHAS_FRAME =
  /[\\/](?=mocha(?:[\\/]|(?:\.min)?\.js))|\((?=(?:timers|events|node|module)\.js:)/g;
const HAS_REPORT = Symbol.for('assert-hook.has-report');

function hasGlobalFunction(name: string): boolean {
  return typeof storedValue(globalThis, name)?.value === 'function';
}

export function currentRunner(): Runner {
  if (isUnderJest()) return 'jest';
  if ('__vitest_worker__' in globalThis) return 'vitest';
  // Mocha's default interface defines `specify`, and its `tdd` interface `suiteSetup`.
  return hasGlobalFunction('specify') || hasGlobalFunction('suiteSetup') ? 'mocha' : 'other';
}

export const LOCATING: Record<Runner, Locating> = {
  jest: { hasCodeFrame: true, misnamesFrames: true },
  vitest: { hasCodeFrame: true, hasRawStacks: true },
  mocha: {},
  other: {},
};

/** Whether the runner prints the error's `actual` and `expected`, or a diff of them. */
export function runnerCompares(runner: Runner, error: LibraryError): boolean {
  const { actual, expected, showDiff, operator } = error;
  switch (runner) {
    case 'jest':
      return isAssertionError(error) && !/^(throws|doesNotThrow|fail)$/.test(String(operator));
    case 'vitest':
      return showDiff === undefined
        ? expected !== undefined && actual !== undefined
        : Boolean(showDiff);
    case 'mocha':
      return showDiff !== false && expected !== undefined && areOfOneType(actual, expected);
    case 'other':
      return false;
  }
}

function areOfOneType(left: unknown, right: unknown): boolean {
  if (!isObject(left) || !isObject(right))
    return typeof left === typeof right && (left === null) === (right === null);
  const [one, other] = [left, right].map((value) => kindOfValue(withoutProxies(value)));
  return one === other;
}

export function turnOffDiff(runner: Runner, error: LibraryError): void {
  // Only an enumerable flag reaches the parent of Mocha's workers. node:test would print one.
  if (runner === 'mocha' || 'showDiff' in error) error.showDiff = false;
  else defineHidden(error, 'showDiff', false);
}

/** A report in a form of which Mocha drops nothing. `heading` is the message that stands above it. */
export function safeFromCut(runner: Runner, heading: string, report: string): string {
  if (runner !== 'mocha') return report;
  // A word joiner hides the name from Mocha's filter, and cannot be seen.
  const unfiltered = report.replace(TAKEN_FOR_MOCHAS_FRAME, '$&\u2060');
  // Our line `from line 9: expected = …` may have the first colon.
  return heading.includes(':')
    ? unfiltered
    : unfiltered.replace(MOCHA_CUT, (start) => start.replace(':', ': '));
}

/** With the error's name in front, a message no longer matches the pattern at which Mocha cuts. */
function uncutMessage({ name, message }: Error): string {
  return `${name}: ${message.replace(/^expected/, ' $&')}`;
}

function isCutByMocha(error: LibraryError): boolean {
  return runnerCompares('mocha', error) && MOCHA_CUT.test(error.message);
}

function uncutForReporter(error: unknown): void {
  if (!isError(error) || !storedValue(error, HAS_REPORT) || !isCutByMocha(error)) return;
  // No function reaches the parent of Mocha's workers, so there the message itself changes.
  if (environmentVariable('MOCHA_WORKER_ID')) Reflect.set(error, 'message', uncutMessage(error));
  else defineHidden(error, 'inspect', () => uncutMessage(error));
}

/** Makes the runner print all of a message to which a report has been added. */
export function keepMessageVisible(runner: Runner, error: LibraryError): void {
  // Jest hides a generated message, except for `throws`, where it would otherwise claim that
  // the function did not throw.
  if (error.generatedMessage === true && error.operator !== 'throws')
    error.generatedMessage = false;
  if (runner !== 'mocha') return;
  // Mocha prints the result of `inspect` in place of the message.
  if (isCutByMocha(error)) defineHidden(error, 'inspect', () => uncutMessage(error));
  // The test may yet put a text of its own in front, such as the row of a table.
  defineHidden(error, HAS_REPORT, true);
  onMochaFailure('uncut message', uncutForReporter);
}
