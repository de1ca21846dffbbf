import type { Watched } from '../format/site';
import { host } from './host';

const isProxy = host?.getBuiltinModule?.('node:util').types.isProxy;
const LOOPS: Partial<Record<string, unknown>> = { every: [].every, some: [].some };

/**
 * The callback is wrapped only for an array's built-in method. Any other method might notice that
 * it got a different function.
 */
function usesBuiltInMethod(receiver: unknown, method: string): boolean {
  return (
    isProxy?.(receiver) === false &&
    Array.isArray(receiver) &&
    !Object.hasOwn(receiver, method) &&
    // A spy on the method would be given our function.
    Reflect.get(Array.prototype, method) === LOOPS[method] &&
    // `Array.prototype` is itself an array, in any realm; a subclass's prototype is not.
    Array.isArray(Object.getPrototypeOf(receiver))
  );
}

/** Lets the named callback of `every` or `some` be observed. */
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
