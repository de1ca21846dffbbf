/**
 * A set-up file, which runs in Jest's sandbox. When a test file ends with failed assertions and
 * no steps, it tells missing-steps.ts, which runs outside and knows why.
 */
import type * as Globals from '@jest/globals';
import type { Circus } from '@jest/types';
import type * as Channels from 'node:diagnostics_channel';

/** The runtime puts this on Jest's state once it has explained a failure. */
const HAS_EXPLAINED = Symbol.for('assert-hook.jest-listening');

const globals = module.require('@jest/globals') as typeof Globals;

/** Once a test is over, Jest keeps nothing of an AssertionError but its formatted message. */
function wasAssertionError(entry: unknown): boolean {
  return (
    typeof entry === 'object' &&
    entry !== null &&
    Object.getOwnPropertyNames(entry).join() === 'message'
  );
}

function hasFailedAssertion(block: Circus.DescribeBlock): boolean {
  return block.children.some((child) =>
    child.type === 'test' ? child.errors.some(wasAssertionError) : hasFailedAssertion(child),
  );
}

globals.afterAll(() => {
  const key = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  const state = key && (Reflect.get(globalThis, key) as Circus.State);
  if (!state || HAS_EXPLAINED in state || !hasFailedAssertion(state.rootDescribeBlock)) return;
  const { channel } = globals.jest.requireActual<typeof Channels>('diagnostics_channel');
  channel('assert-hook.unexplained').publish(globals.expect.getState().testPath);
});
