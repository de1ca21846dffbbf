import { nodeBuiltin } from '../values/node-builtin';
import { defineHidden, type AnyFunction } from '../values/reflect';
import { presentToJest } from './jest';

class PortableAssertionError extends Error {
  override name = 'AssertionError';
  code = 'ERR_ASSERTION';
}

function newAssertionError(message: string, above: AnyFunction): Error {
  const NodeAssertionError = nodeBuiltin('node:assert')?.AssertionError;
  if (NodeAssertionError) {
    // Under any other operator, or none, Jest prints a comparison of its own above the message.
    return new NodeAssertionError({ message, operator: 'fail', stackStartFn: above });
  }
  const error = new PortableAssertionError(message);
  (Error as Partial<ErrorConstructor>).captureStackTrace?.(error, above);
  return error;
}

/** An AssertionError that runners print as it is, and whose top frame is the caller of `above`. */
export function createAssertionError(message: string, above: AnyFunction): Error {
  const error = newAssertionError(message, above);
  defineHidden(error, 'showDiff', false);
  presentToJest(error, { comparison: false });
  return error;
}
