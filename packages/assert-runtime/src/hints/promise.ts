import { isPromise } from '../values/kind';

export function promiseHint(left: unknown, right: unknown): string | undefined {
  if (isPromise(left) === isPromise(right)) return undefined;
  return `The ${isPromise(left) ? 'first' : 'second'} value is a promise. Is an \`await\` missing?`;
}
