import { className } from '../values/classes';
import { stateOf } from '../values/promise-state';
import { listBody } from './objects';
import type { Part, Shape } from './shape';

function stateParts(promise: object): Part[] {
  const state = stateOf(promise);
  if (!state) return ['<state unknown>'];
  const { result, rejected } = state;
  const part = 'text' in result ? result.text : { value: result.object };
  return rejected ? ['<rejected> ', part] : [part];
}

export function promiseShape(promise: object): Shape {
  const name = className(promise) ?? 'Promise';
  return { head: [name, ' '], body: listBody(name, [{ parts: stateParts(promise) }]) };
}
