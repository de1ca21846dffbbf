import { getRecord, type EvaluationRecord } from '../format/record';
import { className } from '../values/classes';
import { isInspectable, ownField } from '../values/reflect';

interface TestContext {
  /** Missing before Node 20.12. */
  readonly error?: Error | null;
  after: (hook: () => void) => void;
  diagnostic: (message: string) => void;
}

const watched = new WeakSet();

function isTestContext(value: unknown): value is TestContext {
  return isInspectable(value) && className(value) === 'TestContext';
}

/** Whether the test ended with a failure that has a report, or with one that quotes this one. */
function showsAReport(failure: Error, { source }: EvaluationRecord): boolean {
  const cause = ownField(failure, 'cause');
  const message = ownField(cause, 'message');
  const isQuoted = typeof message === 'string' && message.includes(source);
  return (
    isQuoted ||
    getRecord(cause) !== undefined ||
    ownField(failure, 'failureType') === 'subtestsFailed'
  );
}

/** node:test prints the news as a diagnostic, also where the test fails on its plan or otherwise. */
export function tellNodeTest(test: unknown, record: EvaluationRecord, news: string): void {
  if (!isTestContext(test) || watched.has(test)) return;
  watched.add(test);
  test.after(() => {
    const { error } = test;
    if (error && !showsAReport(error, record)) test.diagnostic(news);
  });
}
