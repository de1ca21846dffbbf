type Runtime = typeof import('assert-runtime/internal');

/** Loaded on the first failure, so that passing tests never pay for printing and diffing. */
export function runtime(): Runtime {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- import() is not synchronous
  return require('assert-runtime/internal') as Runtime;
}
