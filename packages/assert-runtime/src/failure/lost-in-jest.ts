import { defineHidden, storedValue } from '../values/reflect';
import { onTestDone, runningTest, type JestTest } from './jest-circus';
import { isError } from './library-error';
import { framesOf } from './stack';

const TIMEOUT = /^Exceeded timeout of .* for a test\b/;
const NEWS = Symbol.for('assert-hook.lost-failure');

function newsFor(test: JestTest): string | undefined {
  return storedValue(test, NEWS)?.value as string | undefined;
}

/** What Jest would make of a timeout, with the news between its message and its frames. */
function withNews(entry: unknown, news: string): unknown {
  const [thrown, atTest] = (Array.isArray(entry) ? entry : []) as unknown[];
  if (typeof thrown !== 'string' || !TIMEOUT.test(thrown) || !isError(atTest)) return entry;
  const message = `thrown: "${thrown}"\n\n${news}\n`;
  const stack = [`Error: ${message}`, ...framesOf(atTest)].join('\n');
  return Object.assign(new Error(message), { stack });
}

function addNews(test: JestTest): void {
  const news = newsFor(test);
  if (news === undefined) return;
  // A test that is tried again starts afresh.
  defineHidden(test, NEWS, undefined);
  // Jest prints a failure itself if it is thrown on later, as RxJS does from a timer.
  const isPrinted = (entry: unknown): boolean =>
    [entry]
      .flat()
      .some(
        (error) => isError(error) && error.message !== '' && news.includes(error.message.trimEnd()),
      );
  if (test.errors.some(isPrinted)) return;
  test.errors = test.errors.map((entry) => withNews(entry, news));
}

/** Jest prints the news below the message of the timeout. */
export function tellJest(news: string): void {
  const test = runningTest();
  // Of tests that run at once, Jest cannot tell which one has failed.
  if (!test || test.concurrent) return;
  if (test.errors.length > 0 || newsFor(test) !== undefined) return;
  defineHidden(test, NEWS, news);
  onTestDone('lost failure', addNews);
}
