import { className } from './classes';
import { recordedCalls, type Call } from './live';
import { isInspectable, ownValue } from './reflect';

/** The calls of a mock, and nothing for any other value. Only a library's own getters are run. */
export function mockCalls(value: unknown): readonly Call[] | undefined {
  try {
    if (!isInspectable(value)) return undefined;
    // The marks of Sinon, and of Jest and Vitest.
    if (['isSinonProxy', '_isMockFunction'].some((mark) => ownValue(value, mark) === true)) {
      return recordedCalls(value);
    }
    // What node:test has at `fn.mock`. The function itself is a proxy, which is not asked.
    const isContext = typeof value !== 'function' && className(value) === 'MockFunctionContext';
    return isContext ? recordedCalls({ mock: value }) : undefined;
  } catch {
    return undefined;
  }
}
