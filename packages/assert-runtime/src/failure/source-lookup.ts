import { nodeBuiltin } from '../values/node-builtin';

/** Without a message, Node's `ok` reads and parses the calling file to make one up. */
export function sparingSourceLookup(assertion: unknown, args: unknown[]): unknown[] {
  const assert = nodeBuiltin('node:assert');
  const isNodeOk =
    assert && [assert, assert.ok, assert.strict].includes(assertion as typeof assert);
  return isNodeOk ? [args[0], 'Assertion failed'] : args;
}
