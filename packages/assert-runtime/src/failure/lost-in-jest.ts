import { defineHidden, storedValue } from '../values/reflect';
import { onTestDone, runningTest, type JestTest } from './jest-circus';

const NEWS = Symbol.for('assert-hook.lost-failure');

function newsFor(test: JestTest): string | undefined {
  return storedValue(test, NEWS)?.value as string | undefined;
}

function isTimeout(entry: unknown): boolean {
  const thrown: unknown = Array.isArray(entry) ? entry[0] : entry;
  return typeof thrown === 'string' && thrown.startsWith('Exceeded timeout of ');
}

function addNews(test: JestTest): void {
  const news = newsFor(test);
  if (news === undefined) return;
  // A test that is tried again starts afresh.
  defineHidden(test, NEWS, undefined);
  if (test.errors.length > 0 && test.errors.every(isTimeout))
    test.errors.push(Object.assign(new Error(news), { stack: `Error: ${news}` }));
}

/** Jest prints the news as a second error of the test. */
export function tellJest(news: string): void {
  const test = runningTest();
  // Of tests that run at once, Jest cannot tell which one has failed.
  if (!test || test.concurrent || newsFor(test) !== undefined) return;
  defineHidden(test, NEWS, news);
  onTestDone('lost failure', addNews);
}
