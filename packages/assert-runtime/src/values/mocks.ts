import { className } from './classes';
import { isInspectable, ownField, ownValue } from './reflect';

/** The arguments of each call, as the mock's library has kept them. */
type Calls = readonly (readonly unknown[])[];

function recordedCalls(mock: object): unknown {
  // Sinon
  if (ownValue(mock, 'isSinonProxy') === true) return ownValue(mock, 'args');
  // Jest and Vitest. The getter is the library's own.
  if (ownValue(mock, '_isMockFunction') === true)
    return ownField(Reflect.get(mock, 'mock'), 'calls');
  // What node:test has at `fn.mock`. The function itself is a proxy, which is not asked.
  if (typeof mock === 'function' || className(mock) !== 'MockFunctionContext') return undefined;
  return (mock as { calls: { arguments: unknown }[] }).calls.map((call) => call.arguments);
}

/** The calls of a mock, and nothing for any other value. */
export function mockCalls(value: unknown): Calls | undefined {
  try {
    const calls = isInspectable(value) ? recordedCalls(value) : undefined;
    return Array.isArray(calls) ? (calls as Calls) : undefined;
  } catch {
    return undefined;
  }
}
