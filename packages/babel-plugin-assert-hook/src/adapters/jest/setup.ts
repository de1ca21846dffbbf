/**
 * Jest prints a comparison of its own above any AssertionError. Once a test is over, this hands it
 * a plain error with the same report instead. It runs in every test file, so it imports nothing.
 */
import type { Circus } from '@jest/types';

const HANDLERS = Symbol.for('EVENT_HANDLERS');
const MATCHERS = Symbol.for('$$jest-matchers-object');
const RECORD = Symbol.for('assert-hook.record');
const JEST_REPORTER = Symbol.for('assert-hook.jest-reporter');

const sandbox = globalThis as Record<symbol, unknown>;

function isReport(thrown: unknown): thrown is Error {
  if (typeof thrown !== 'object' || thrown === null) return false;
  const { name, code, showDiff } = thrown as Record<string, unknown>;
  const isAssertionError = name === 'AssertionError' || code === 'ERR_ASSERTION';
  return isAssertionError && (Object.hasOwn(thrown, RECORD) || showDiff === false);
}

function printable(thrown: unknown): unknown {
  if (!isReport(thrown)) return thrown;
  const { message, stack = '' } = thrown;
  const start = stack.indexOf(message);
  const rest = start === -1 ? stack : stack.slice(start + message.length);
  const frames = rest.split('\n').filter((line) => /^\s+at /.test(line));
  const error = new Error(message, 'cause' in thrown ? { cause: thrown.cause } : undefined);
  // Jest leaves out the title "Error: ", so the report comes first.
  error.stack = [`Error: ${message}`, ...frames].join('\n');
  return error;
}

function cleanErrors(test: Circus.TestEntry): void {
  test.errors = test.errors.map((entry: unknown) =>
    Array.isArray(entry) ? [printable(entry[0]), entry[1]] : printable(entry),
  );
}

/** Jest 30 keeps its event handlers in the sandbox. Ours has to run before its formatter. */
function listenToEvents(): boolean {
  const handlers = sandbox[HANDLERS] as Circus.EventHandler[] | undefined;
  handlers?.unshift((event: Circus.Event) => {
    if (event.name === 'test_done') cleanErrors(event.test);
  });
  return handlers !== undefined;
}

/** Jest 29 hides its handlers, but resets `currentlyRunningTest` just before it formats errors. */
function watchState(): boolean {
  const key = Object.getOwnPropertySymbols(sandbox).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  if (!key) return false;
  let running: Circus.TestEntry | null = null;
  Object.defineProperty(sandbox[key], 'currentlyRunningTest', {
    get: () => running,
    set(next: Circus.TestEntry | null) {
      if (running && !next) cleanErrors(running);
      running = next;
    },
  });
  return true;
}

if (JEST_REPORTER in sandbox || listenToEvents() || watchState()) {
  Object.defineProperty(sandbox, JEST_REPORTER, { value: true, configurable: true });
} else if (!(MATCHERS in sandbox)) {
  throw new Error(
    'assert-hook: babel-plugin-assert-hook/jest must be listed in Jest\'s "setupFilesAfterEnv".',
  );
}
