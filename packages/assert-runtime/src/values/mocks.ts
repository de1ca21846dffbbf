import { className } from './classes';
import { recordedCalls, type Call } from './live';
import { isInspectable, ownValue } from './reflect';

const CALL_KEYS = ['arguments', 'error', 'result', 'stack', 'target', 'this'];

/** One call that node:test has recorded, without its stack and its receiver. */
export function callFields(value: object): [key: string, value: unknown][] | undefined {
  if (!CALL_KEYS.every((key) => Object.hasOwn(value, key))) return undefined;
  return CALL_KEYS.slice(0, 3)
    .map((key): [string, unknown] => [key, ownValue(value, key)])
    .filter(([, field]) => field !== undefined);
}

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
