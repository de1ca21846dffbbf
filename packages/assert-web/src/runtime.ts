import type * as Runtime from 'assert-runtime/internal';

/** Loaded on the first failure, so that a passing test file does not pay for the printing code. */
export function runtime(): typeof Runtime {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would load it now
  return require('assert-runtime/internal') as typeof Runtime;
}
