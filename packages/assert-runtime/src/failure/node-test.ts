/**
 * A server or a library may catch an assertion that fails in its callback. Under node:test, the test
 * then fails on its plan or by a timeout, and neither says why. So such a test is given the lost
 * failure as a diagnostic.
 */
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

/** Only a test's first failure is kept, since later ones may follow from it. */
export function tellTestIfLost(test: unknown, record: EvaluationRecord, report: string): void {
  if (!isTestContext(test) || watched.has(test)) return;
  watched.add(test);
  test.after(() => {
    const { error } = test;
    if (!error || showsAReport(error, record)) return;
    test.diagnostic(
      `Line ${record.location.line} failed earlier, and was caught: ${report.trimEnd()}`,
    );
  });
}
