/**
 * A server or a library may catch an assertion that fails in its callback. The test then waits for
 * something that never comes, and its timeout does not say why. So such a test is told of the
 * failure that was lost. Only its first one is kept, since later ones may follow from that.
 */
import type { Slots } from '../evaluation/evaluate';
import type { EvaluationRecord } from '../format/record';
import type { SiteContext } from '../format/site-context';
import type { Runner } from './runners';
import { tellJest } from './lost-in-jest';
import { tellMocha } from './lost-in-mocha';
import { tellNodeTest } from './lost-in-node-test';
import { tellVitest } from './lost-in-vitest';

interface Failure {
  record: EvaluationRecord;
  /** The message with the report. */
  text: string;
  context: SiteContext;
  slots: Slots;
}

export function tellTestIfLost(runner: Runner, { record, text, context, slots }: Failure): void {
  const { line, file } = record.location;
  const place = file === undefined ? `Line ${line}` : `Line ${line} of ${file}`;
  // Only Vitest lets a test go on to its timeout after an error that nobody has caught.
  const fate = runner === 'vitest' ? '' : ', and was caught';
  // That is all that is certain: it may be a late one of the test before, or one that was retried.
  const news = `${place} failed while this test ran${fate}: ${text.trimEnd()}`;
  if (runner === 'jest') tellJest(news);
  else if (runner === 'vitest') tellVitest(news);
  else if (runner === 'mocha') tellMocha(news);
  else if (context.testContext !== undefined)
    tellNodeTest(slots.read(context.testContext), record, news);
}
