import type { StandInMessage } from '../format/packed-site';
import { nodeBuiltin } from '../values/node-builtin';

/** Without a message, Node's `ok` reads and parses the calling file to make one up. */
export const STAND_IN_MESSAGE: StandInMessage = 'Assertion failed';

export function isNodeOk(
  assertion: unknown,
): assertion is (value: unknown, message: string) => void {
  const assert = nodeBuiltin('node:assert');
  return !!assert && [assert, assert.ok, assert.strict].includes(assertion as typeof assert);
}
