interface Task {
  concurrent?: boolean;
  result?: { errors?: { message?: unknown }[] };
  /** A suite has none. */
  context?: { onTestFailed?: (hook: () => void) => void };
  onFailed?: unknown[];
}

const TIMEOUT = /^Test timed out in /;

/** By the list of a test's hooks, which is a new one if the test is tried again. */
const watched = new WeakSet<unknown[]>();

/** Vitest prints the news below the message of the timeout. */
export function tellVitest(news: string): void {
  const test = (globalThis as { __vitest_worker__?: { current?: Task } }).__vitest_worker__
    ?.current;
  // Of tests that run at once, Vitest cannot tell which one has failed.
  if (!test || test.concurrent || (test.onFailed && watched.has(test.onFailed))) return;
  test.context?.onTestFailed?.(() => {
    const error = test.result?.errors?.at(-1);
    if (typeof error?.message === 'string' && TIMEOUT.test(error.message))
      error.message += `\n\n${news}\n`;
  });
  if (test.onFailed) watched.add(test.onFailed);
}
