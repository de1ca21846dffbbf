import { nodeBuiltin } from '../values/node-builtin';
import type { AnyFunction } from '../values/reflect';

/** Adds a property that survives no serialisation, so it cannot break a runner's workers. */
export function defineHidden(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, {
    value,
    writable: true,
    configurable: true,
    enumerable: false,
  });
}

class PortableAssertionError extends Error {
  override name = 'AssertionError';
  code = 'ERR_ASSERTION';
}

/** An AssertionError that runners print as it is, and whose top frame is the caller of `above`. */
export function createAssertionError(message: string, above: AnyFunction): Error {
  const NodeAssertionError = nodeBuiltin('node:assert')?.AssertionError;
  if (NodeAssertionError) {
    // Under any other operator, or none, Jest prints a comparison of its own above the message.
    const error = new NodeAssertionError({ message, operator: 'fail', stackStartFn: above });
    defineHidden(error, 'showDiff', false);
    return error;
  }
  const error = new PortableAssertionError(message);
  (Error as Partial<ErrorConstructor>).captureStackTrace?.(error, above);
  return error;
}
