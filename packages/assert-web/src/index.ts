// Asked for by name, since `injectGlobals: false` hides it, and so that bundlers do not follow.
const jestObject =
  Symbol.for('jest-native-promise') in globalThis
    ? (
        Reflect.get(module, 'require')('@jest/globals') as {
          jest: { deepUnmock: (path: string) => void };
        }
      ).jest
    : undefined;

// Jest's `automock` spares only the file that a test asked for, and a check whose insides are
// mocked would pass. This has to precede the exports.
for (const path of ['./context', './queries', './redirects', './settings', './translation'])
  jestObject?.deepUnmock(path);

export { testContext } from './context';
export type { Fixtures, TestContext, TestContextOptions, TestWrapper } from './context/types';
export { queries, type QueriesOptions, type QueryAdapter } from './queries';
export { redirects } from './redirects';
export type { ExpectedRedirect } from './redirects/expected';
export { settings } from './settings';
export { translation } from './translation';
