import type { SyncTransformer, TransformOptions } from '@jest/transform';
import { cacheKey } from '../cache-key';

const OWN_FILE = /[\\/](assert-(runtime|fluent|web)|babel-plugin-assert-hook)[\\/]dist[\\/].*\.js$/;

type Method = (code: string, filename: string, jest: TransformOptions) => unknown;

/**
 * Jest compiles a linked package like the project's own code. Our packages need no compiling, and
 * it would take seconds in the middle of the test that fails first, or that retries an assertion.
 */
export function leavingOwnFiles(transformer: SyncTransformer): object {
  const unless =
    (method: Method | undefined, asWritten: (code: string) => unknown): Method =>
    (code, filename, jest) =>
      OWN_FILE.test(filename) ? asWritten(code) : method?.(code, filename, jest);
  const outputOf = (code: string): object => ({ code });
  const { getCacheKey, getCacheKeyAsync, process, processAsync } = transformer;
  return {
    get canInstrument() {
      return transformer.canInstrument;
    },
    getCacheKey: unless(getCacheKey, cacheKey),
    getCacheKeyAsync: unless(getCacheKeyAsync, cacheKey),
    process: unless(process, outputOf),
    processAsync: unless(processAsync, outputOf),
  };
}
