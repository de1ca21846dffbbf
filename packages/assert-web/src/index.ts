// The `jest` object is required from `@jest/globals`, since `injectGlobals: false` hides the
// variable. `Reflect.get` keeps bundlers from following the import.
const jestObject =
  Symbol.for('jest-native-promise') in globalThis
    ? (
        Reflect.get(module, 'require')('@jest/globals') as {
          jest: { deepUnmock: (path: string) => void };
        }
      ).jest
    : undefined;

// `jest.unmock()` exempts only this file from `automock`, and a check whose modules were mocked
// would always pass. This has to run before the exports below load those modules.
for (const path of ['./context', './queries', './redirects', './settings', './translation'])
  jestObject?.deepUnmock(path);

export { testContext } from './context';
export type { Fixtures, TestContext, TestContextOptions, TestWrapper } from './context/types';
export { queries, type QueriesOptions, type QueryAdapter } from './queries';
export { redirects } from './redirects';
export type { ExpectedRedirect } from './redirects/expected';
export { settings } from './settings';
export { translation } from './translation';
