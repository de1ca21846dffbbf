import { builtinName, className } from '../values/classes';
import { promiseState } from '../values/engine';
import { prototypeOf } from '../values/reflect';
import { listBody } from './objects';
import type { Part, Shape } from './shape';

/** Asking for the state reads the constructor and the tag, which are the user's in a subclass. */
function isSafeToAsk(promise: object): boolean {
  const prototype = prototypeOf(promise);
  if (!prototype || builtinName(prototype) !== 'Promise') return false;
  return !Object.hasOwn(promise, 'constructor') && !Object.hasOwn(promise, Symbol.toStringTag);
}

function stateParts(promise: object): Part[] {
  const state = isSafeToAsk(promise) ? promiseState(promise) : undefined;
  if (!state) return ['<state unknown>'];
  const { result, rejected } = state;
  const part = 'text' in result ? result.text : { value: result.object };
  return rejected ? ['<rejected> ', part] : [part];
}

export function promiseShape(promise: object): Shape {
  const name = className(promise) ?? 'Promise';
  return { head: [name, ' '], body: listBody(name, [{ parts: stateParts(promise) }]) };
}
