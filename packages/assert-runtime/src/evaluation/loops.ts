import type { Watched } from '../format/site';
import { sizeOf } from '../values/builtin-readers';
import { isBuiltInContainer } from '../values/kind';
import { storedValue } from '../values/reflect';
import { evaluate, receiverOf, type Evaluated, type Slots } from './evaluate';

/** The run of a callback at which `every` or `some` stopped. */
export interface DecidingRun {
  method: 'every' | 'some';
  receiver: Evaluated;
  index: number;
  element?: { value: unknown };
  result?: Evaluated;
}

/** An array's methods pass over holes, so the nth run need not be at index n. */
function indexOfRun(collection: unknown, runs: number): number | undefined {
  if (sizeOf(collection) === undefined || !Array.isArray(collection)) return runs - 1;
  let seen = 0;
  // A sparse array may be billions long, so the search gives up a while after the last hole.
  for (let index = 0; index < Math.min(collection.length, runs + 1e6); index++) {
    if (Object.hasOwn(collection, index) && ++seen === runs) return index;
  }
  return undefined;
}

export function decidingRun(call: Evaluated, slots: Slots): DecidingRun | undefined {
  const { callback, name } = call.node;
  const receiver = receiverOf(call);
  if (!callback || !receiver || receiver.secret || call.value !== (name === 'some'))
    return undefined;
  const method = name === 'some' ? 'some' : 'every';
  const runs = slots.read(callback.runs);

  if (typeof runs === 'function') {
    const { lastRun } = runs as Partial<Watched>;
    if (!lastRun || lastRun.index === -1) return undefined;
    return { method, receiver, index: lastRun.index, element: { value: lastRun.element } };
  }
  const index = typeof runs === 'number' && runs > 0 ? indexOfRun(receiver.value, runs) : undefined;
  if (index === undefined) return undefined;
  const result = callback.result && evaluate(callback.result, slots);
  // A user's own `every` or `some` may go on after the deciding element, so its last run proves
  // nothing.
  const hasDecided = result?.known
    ? Boolean(result.value) === call.value
    : isBuiltInContainer(receiver.value);
  if (!hasDecided) return undefined;
  const element =
    callback.element !== undefined
      ? { value: slots.read(callback.element) }
      : storedValue(receiver.value, index);
  return { method, receiver, index, element, result };
}

/** The element at which an inline callback of an array's `every` or `some` threw an error. */
export function interruptedRun(
  call: Evaluated,
  slots: Slots,
): { index: number; element: unknown } | undefined {
  const { callback } = call.node;
  const array = receiverOf(call)?.value;
  const runs = callback && slots.read(callback.runs);
  const index = typeof runs === 'number' && runs > 0 ? indexOfRun(array, runs) : undefined;
  const element = index === undefined ? undefined : storedValue(array, index);
  return element && { index: index as number, element: element.value };
}
