import { appendToMessage } from './stack';

/** Before Vitest 4, the stack is also kept as `stackStr`. */
type Reported = Error & { stackStr?: string };

interface Task {
  concurrent?: boolean;
  suite?: Task;
  result?: { state?: string; errors?: Reported[] };
  /** A suite has none. */
  context?: { onTestFailed?: (hook: () => void) => void };
  onFailed?: unknown[];
}

const TIMEOUT = /^Test timed out in /;

/** By the list of a test's hooks, which is a new one if the test is tried again. */
const watched = new WeakSet<unknown[]>();

function isConcurrent({ concurrent, suite }: Task): boolean {
  return concurrent === true || (suite !== undefined && isConcurrent(suite));
}

function addNews(error: Reported | undefined, news: string): void {
  if (typeof error?.message !== 'string' || !TIMEOUT.test(error.message)) return;
  // Vitest prints errors with the same stack as one.
  appendToMessage(error, news);
  if (error.stackStr !== undefined) error.stackStr = error.stack;
}

/** Vitest prints the news below the message of the timeout. */
export function tellVitest(news: string): void {
  const test = (globalThis as { __vitest_worker__?: { current?: Task } }).__vitest_worker__
    ?.current;
  // Of tests that run at once, Vitest cannot tell which one has failed.
  if (!test || isConcurrent(test)) return;
  if (test.result?.state === 'fail' || (test.onFailed && watched.has(test.onFailed))) return;
  test.context?.onTestFailed?.(() => {
    addNews(test.result?.errors?.at(-1), news);
  });
  if (test.onFailed) watched.add(test.onFailed);
}
