import { builtinName } from './classes';
import { promiseState } from './engine';
import { isPromise } from './kind';
import { prototypeOf } from './reflect';

/** Asking for the state reads the constructor and the tag, which are the user's in a subclass. */
function isSafeToAsk(promise: object): boolean {
  const prototype = prototypeOf(promise);
  if (!prototype || builtinName(prototype) !== 'Promise') return false;
  return !Object.hasOwn(promise, 'constructor') && !Object.hasOwn(promise, Symbol.toStringTag);
}

/** How a promise has settled, unless asking could run the user's code. */
export function stateOf(promise: object): ReturnType<typeof promiseState> {
  return isSafeToAsk(promise) ? promiseState(promise) : undefined;
}

/** What a promise was fulfilled with. Of a primitive, the engine gives only the text. */
export function resolvedValue(promise: object): { value: unknown } | { text: string } | undefined {
  const state = stateOf(promise);
  if (!state || state.rejected) return undefined;
  const { result } = state;
  if ('object' in result) return { value: result.object };
  if (result.text === 'undefined') return { value: undefined };
  return result.text === '<pending>' ? undefined : { text: result.text };
}

/** The object that a promise was rejected with. */
export function rejectionOf(promise: unknown): object | undefined {
  const { rejected, result } = (isPromise(promise) ? stateOf(promise as object) : undefined) ?? {};
  return rejected && result && 'object' in result ? result.object : undefined;
}
