/**
 * A check that nobody awaits fails as an unhandled rejection, but only if it ends in time. Jest
 * and Vitest do not wait for it, and other runners can be told not to. So a check that is neither
 * awaited nor finished when its test ends is made a failure here.
 */
import { sharedUse, type Stop } from '../shared-use';

interface VitestTask {
  type: string;
  concurrent?: boolean;
  onFinished?: (() => unknown)[];
}

interface JestTest {
  concurrent: boolean;
  status?: string | null;
  errors: unknown[];
}

const globals = globalThis as {
  __vitest_worker__?: { current?: VitestTask };
  [key: symbol]: { currentlyRunningTest?: JestTest | null } | undefined;
};

function failVitestTest(error: Error, check: Promise<unknown>): Stop | undefined {
  const test = globals.__vitest_worker__?.current;
  if (test?.type !== 'test') return undefined;
  let stopped = false;
  (test.onFinished ??= []).push(() => {
    if (stopped) return undefined;
    // Among concurrent tests the check may be another's, which can still await it.
    if (test.concurrent) return check;
    throw error;
  });
  return () => (stopped = true);
}

function failJestTest(error: Error): Stop | undefined {
  const state = Object.getOwnPropertySymbols(globals).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  const test = state && globals[state]?.currentlyRunningTest;
  if (!test || test.concurrent) return undefined;
  test.errors.push(error);
  return () => {
    if (test.status !== 'done') test.errors = test.errors.filter((other) => other !== error);
  };
}

const unfinished = new Set<Error>();

const listenForExit = sharedUse((): Stop => {
  function report(): void {
    for (const error of unfinished) process.stderr.write(`${error.stack ?? error.message}\n`);
    process.exitCode ||= 1;
  }
  process.on('exit', report);
  return () => process.off('exit', report);
});

function failProcess(error: Error): Stop {
  const stopListening = listenForExit(unfinished);
  unfinished.add(error);
  return () => {
    if (unfinished.delete(error)) stopListening();
  };
}

/** `await` calls the `then` of a subclass, though not that of a plain promise. */
class WatchedPromise<Value> extends Promise<Value> {
  static override readonly [Symbol.species] = Promise;
  #onAwait: (() => void) | undefined;

  static of<Value>(source: Promise<Value>, onAwait: () => void): Promise<Value> {
    const watched = new WatchedPromise<Value>((resolve) => {
      resolve(source);
    });
    watched.#onAwait = onAwait;
    return watched;
  }

  override then<Fulfilled = Value, Rejected = never>(
    onFulfilled?: ((value: Value) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.#onAwait?.();
    return super.then(onFulfilled, onRejected);
  }
}

export function mustBeAwaited<Value>(check: Promise<Value>, error: Error): Promise<Value> {
  const stop = failVitestTest(error, check) ?? failJestTest(error) ?? failProcess(error);
  check.then(stop, stop);
  return WatchedPromise.of(check, stop);
}
