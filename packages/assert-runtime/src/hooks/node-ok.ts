import type { StandInMessage } from '../format/packed-site';
import { host } from './host';

/** Without a message, Node's `ok` reads and parses the calling file to make one up. */
export const STAND_IN_MESSAGE: StandInMessage = 'Assertion failed';

export function isNodeOk(
  assertion: unknown,
): assertion is (value: unknown, message: string) => void {
  const assert = host?.getBuiltinModule?.('node:assert');
  return !!assert && [assert, assert.ok, assert.strict].includes(assertion as typeof assert);
}

/** Called when a condition is falsy. If the assertion is Node's `ok`, it fails here, with a message. */
export function falsy(assertion: unknown, condition: unknown, message?: unknown): void {
  if ((message ?? null) === null && isNodeOk(assertion)) assertion(condition, STAND_IN_MESSAGE);
}
