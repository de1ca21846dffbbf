// Warns of a check that nobody awaits. Such a check fails as an unhandled rejection, but only if it
// ends in time, and runners do not wait for it. A test may await it long after it has settled, so
// the warning comes when the file's tests are over.
// This is the entry `assert-runtime/awaiting`, which a passing check loads, so it imports nothing.

interface Warnings {
  given: Set<string>;
  dueAtEnd: Set<() => void>;
  /** Collects the warnings while those that were due are given. */
  batch?: string[];
  /** The runners' state objects that are already being watched for the end of the tests. */
  hosts: WeakSet<object>;
}

// Kept on the global object, because a test run may load this module more than once.
const WARNINGS = Symbol.for('assert-hook.warnings');

const globals = globalThis as {
  [WARNINGS]?: Warnings;
  process?: Partial<NodeJS.Process>;
  __vitest_worker__?: object;
  addEventListener?: (type: string, listener: () => void) => void;
};

function warnings(): Warnings {
  if (!globals[WARNINGS]) {
    const value = { given: new Set(), dueAtEnd: new Set(), hosts: new WeakSet() };
    Object.defineProperty(globals, WARNINGS, { value, configurable: true });
  }
  return globals[WARNINGS] as Warnings;
}

/** An error whose top frame is the caller of `callee`, in engines that allow it. */
export function callSiteOf(callee: (...args: never[]) => unknown): Error {
  const error = new Error();
  (Error as Partial<ErrorConstructor>).captureStackTrace?.(error, callee);
  return error;
}

/**
 * Writes to stderr directly, because tests may mock or silence the console, or fail when it is
 * used.
 */
function write(text: string): void {
  if (globals.process?.stderr) globals.process.stderr.write(`${text}\n`);
  else console.warn(text);
}

export function warnOnce(message: string, callSite?: Error): void {
  const frame = /\n +at .*/.exec(callSite?.stack ?? '')?.[0] ?? '';
  const text = `assert-hook warning: ${message}${frame}`;
  const { given, batch } = warnings();
  if (given.has(text)) return;
  given.add(text);
  if (batch) batch.push(text);
  else write(text);
}

/** In one write, since a worker thread sends one at a time, and may be ended before the second. */
function giveDueWarnings(): void {
  const state = warnings();
  const batch: string[] = (state.batch = []);
  for (const warn of state.dueAtEnd) warn();
  state.dueAtEnd.clear();
  state.batch = undefined;
  if (batch.length > 0) write(batch.join('\n'));
}

function listenForEnd({ hosts }: Warnings): void {
  const jestKey = Object.getOwnPropertySymbols(globals).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  const jestState = jestKey && (Reflect.get(globals, jestKey) as { hasStarted: boolean });
  const host = jestState ?? globals.__vitest_worker__ ?? globals;
  if (hosts.has(host)) return;
  hosts.add(host);
  if (host === globals) {
    if (globals.process?.on) globals.process.on('exit', giveDueWarnings);
    else globals.addEventListener?.('pagehide', giveDueWarnings);
    return;
  }
  // Jest and Vitest give a test file no exit event, and take no hook once its tests are running.
  // After the last test, Jest reads the first of these properties, and Vitest clears the second.
  const key = jestState ? 'rootDescribeBlock' : 'current';
  let value: unknown = Reflect.get(host, key);
  Object.defineProperty(host, key, {
    configurable: true,
    enumerable: true,
    get() {
      if (jestState?.hasStarted) giveDueWarnings();
      return value;
    },
    set(next: unknown) {
      value = next;
      if (!next) giveDueWarnings();
    },
  });
}

/** Runs `warn` when the tests are over. Returns a function that cancels it. */
export function warnAtEnd(warn: () => void): () => void {
  const state = warnings();
  listenForEnd(state);
  state.dueAtEnd.add(warn);
  return () => state.dueAtEnd.delete(warn);
}

/**
 * `await`, `then()` and the combinators all read a promise's `constructor`. Listening there leaves
 * the promise, its timing and its unhandled rejection as they were.
 */
export function mustBeAwaited<P extends Promise<unknown>>(
  check: P,
  name: string,
  callSite: Error,
): P {
  const callOff = warnAtEnd(() => {
    warnOnce(
      `nothing awaited ${name}(…), so its test did not wait for it. Put await before it.`,
      callSite,
    );
  });
  const prototype = Object.getPrototypeOf(check) as object;
  const constructor = {
    get(): unknown {
      callOff();
      return prototype.constructor;
    },
  };
  return Object.setPrototypeOf(check, Object.create(prototype, { constructor }) as object) as P;
}
