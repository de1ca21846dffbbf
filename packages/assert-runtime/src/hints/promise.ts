import { withoutProxies } from '../print/engine';
import { kindOf } from '../print/kind';
import { isObject } from '../print/reflect';

/** Whether it is a real promise. An object that merely has a `then` may be meant as it is. */
export function isPromise(value: unknown): boolean {
  try {
    const target = isObject(value) ? withoutProxies(value) : undefined;
    return target !== undefined && kindOf(target) === 'promise';
  } catch {
    return false;
  }
}

export function promiseHint(left: unknown, right: unknown): string | undefined {
  if (isPromise(left) === isPromise(right)) return undefined;
  return `The ${isPromise(left) ? 'first' : 'second'} value is a promise. Is an \`await\` missing?`;
}
