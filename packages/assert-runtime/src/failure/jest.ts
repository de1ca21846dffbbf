/**
 * Jest rewrites every AssertionError: it prints a comparison of its own, and either hides the
 * message or prints it beside that comparison, with a second diff. So once a test is over, and its
 * code can no longer catch the real error, Jest is given a substitute that it prints correctly.
 */
import { defineHidden, storedValue } from '../values/reflect';
import { isUnderJest, onTestDone, type JestTest } from './jest-circus';
import { isAssertionError, type LibraryError } from './library-error';
import type { Original } from './original';
import { framesOf } from './stack';

/** How an error is to look under Jest. */
export type JestForm =
  /** The message and the stack as they are, without Jest's comparison. */
  | { comparison: false }
  /** All that Jest prints of the library's own error, followed by the report. */
  | { comparison: true; original: Original; report: string };

const FORM = Symbol.for('assert-hook.jest-form');

/** The frames, with whatever a test has added below them. */
function tailOf(thrown: Error): string[] {
  const frames = framesOf(thrown);
  const start = frames[0] === undefined ? -1 : (thrown.stack?.indexOf(frames[0]) ?? -1);
  return start === -1 ? frames : [thrown.stack?.slice(start) ?? ''];
}

function withoutComparison(thrown: Error): Error {
  const error = new Error('', 'cause' in thrown ? { cause: thrown.cause } : undefined);
  // Jest leaves out the title "Error: ", so the report comes first.
  error.stack = [`Error: ${thrown.message}`, ...tailOf(thrown)].join('\n');
  // Reporters get this as JSON, in `failureDetails`.
  return Object.defineProperty(error, 'message', { value: thrown.message, enumerable: true });
}

function withComparison(thrown: Error, original: Original, report: string): unknown {
  // Jest deletes the rest of any line of the stack that has this word. A word joiner hides it.
  const safeReport = report.replaceAll('AssertionError', 'Assertion\u2060Error');
  const title = `AssertionError: ${original.message}`;
  const stack = [title, ...(report ? ['', safeReport, ''] : []), ...tailOf(thrown)].join('\n');
  return Object.create(thrown, {
    message: { value: original.message },
    generatedMessage: { value: original.wasGenerated },
    stack: { value: stack },
  });
}

function substituteFor(thrown: unknown): unknown {
  const kept = storedValue(thrown, FORM)?.value as (JestForm & { message: string }) | undefined;
  const error = thrown as Error;
  // Jest prints an error that a test has renamed as it is.
  if (!kept || !isAssertionError(error)) return thrown;
  if (!kept.comparison) return withoutComparison(error);
  // A test may have added to the message since, and then all of it has to be printed.
  return error.message === kept.message
    ? withComparison(error, kept.original, kept.report)
    : withComparison(error, { message: error.message, wasGenerated: false }, '');
}

function replaceErrors(test: JestTest): void {
  test.errors = test.errors.map((entry) =>
    Array.isArray(entry) ? [substituteFor(entry[0]), entry[1] as unknown] : substituteFor(entry),
  );
}

/** Does nothing outside Jest. */
export function presentToJest(error: LibraryError, form: JestForm): void {
  if (!isUnderJest() || !isAssertionError(error)) return;
  defineHidden(error, FORM, { ...form, message: error.message });
  onTestDone('substitutes', replaceErrors);
}
