import { nodeBuiltin } from '../values/node-builtin';

/** Stands in for a callback, and remembers how far the loop got. */
export interface Watched {
  (this: unknown, element: unknown, index: number, array: unknown): unknown;
  lastRun: { index: number; element: unknown };
}

const isProxy = nodeBuiltin('node:util')?.types.isProxy;

/** Only an array's built-in method is sure not to notice that it got another function. */
function usesBuiltInMethod(receiver: unknown, method: string): boolean {
  return (
    Array.isArray(receiver) &&
    isProxy?.(receiver) === false &&
    !Object.hasOwn(receiver, method) &&
    // `Array.prototype` is itself an array, in any realm; a subclass's prototype is not.
    Array.isArray(Object.getPrototypeOf(receiver))
  );
}

export function watch(receiver: unknown, method: string, callback: unknown): unknown {
  if (typeof callback !== 'function' || !usesBuiltInMethod(receiver, method)) return callback;
  const lastRun: Watched['lastRun'] = { index: -1, element: undefined };
  function watched(this: unknown, element: unknown, index: number, array: unknown): unknown {
    lastRun.index = index;
    lastRun.element = element;
    return Reflect.apply(callback as Watched, this, [element, index, array]);
  }
  watched.lastRun = lastRun;
  return watched;
}
