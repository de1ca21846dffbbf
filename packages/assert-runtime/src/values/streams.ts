import { nodeBuiltin } from './node-builtin';
import { callBuiltin, isInspectable, storedValue } from './reflect';

const SIDES = [
  {
    name: 'Readable',
    attributes: ['readableFlowing', 'readableLength', 'readableEnded', 'destroyed'],
  },
  {
    name: 'Writable',
    attributes: ['writableLength', 'writableNeedDrain', 'writableEnded', 'destroyed'],
  },
] as const;

/**
 * The state of one of Node's streams, which keeps it in bit fields. Only Node's own getters are run,
 * and only on a state object that Node made.
 */
export function streamState(value: object): [key: string, value: unknown][] {
  const entries = SIDES.flatMap(({ name, attributes }) => {
    const state = storedValue(value, `_${name.toLowerCase()}State`)?.value;
    const side = isInspectable(state) ? nodeBuiltin('node:stream')?.[name] : undefined;
    const stateClass = storedValue(side, `${name}State`)?.value;
    const statePrototype = storedValue(stateClass, 'prototype')?.value;
    if (!side || Reflect.getPrototypeOf(state as object) !== statePrototype) return [];
    return attributes.map((key) => [key, callBuiltin(side.prototype, key, value)] as const);
  });
  return [...new Map(entries)];
}
