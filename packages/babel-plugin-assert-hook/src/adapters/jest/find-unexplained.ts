/**
 * A set-up file, which runs in Jest's sandbox. When a test file ends with failed assertions and
 * no steps, it tells missing-steps.ts, which runs outside and knows why.
 */
import type * as Globals from '@jest/globals';
import type { Circus } from '@jest/types';
import type * as Channels from 'node:diagnostics_channel';

/** The runtime puts this on Jest's state once it has explained a failure. */
const HAS_EXPLAINED = Symbol.for('assert-hook.jest-listening');
const RECORD = Symbol.for('assert-hook.record');

const globals = module.require('@jest/globals') as typeof Globals;

/** Once a test is over, Jest keeps nothing of an AssertionError but its formatted message. */
function wasAssertionError(entry: unknown): boolean {
  return (
    typeof entry === 'object' &&
    entry !== null &&
    Object.getOwnPropertyNames(entry).join() === 'message'
  );
}

/** A matcher's error is kept whole. One that we have explained has a record. */
function isUnexplainedMatcher(entry: unknown): boolean {
  const error: unknown = Array.isArray(entry) ? entry[0] : entry;
  if (typeof error !== 'object' || error === null || !('matcherResult' in error)) return false;
  // Snapshots are never instrumented.
  return !(RECORD in error) && !/snapshot/i.test((error as Partial<Error>).message ?? '');
}

function errorsIn(block: Circus.DescribeBlock): unknown[] {
  return block.children.flatMap((child): unknown[] =>
    child.type === 'test' ? child.errors : errorsIn(child),
  );
}

globals.afterAll(() => {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  const state = key && (Reflect.get(globalThis, key) as Circus.State);
  if (!state || HAS_EXPLAINED in state) return;
  const errors = errorsIn(state.rootDescribeBlock);
  if (!errors.some((entry) => wasAssertionError(entry) || isUnexplainedMatcher(entry))) return;
  const { channel } = globals.jest.requireActual<typeof Channels>('diagnostics_channel');
  channel('assert-hook.unexplained').publish(globals.expect.getState().testPath);
});
