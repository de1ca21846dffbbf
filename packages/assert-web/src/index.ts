// Jest hands this to every module in its sandbox. Its `automock` spares only the file that a test
// asked for, and a check whose insides are mocked would pass. This has to precede the exports.
declare const jest: { deepUnmock?: (path: string) => void } | undefined;
if (typeof jest !== 'undefined') {
  for (const path of ['./context', './queries', './redirects', './settings', './translation'])
    jest.deepUnmock?.(path);
}

export { testContext } from './context';
export type { Fixtures, TestContext, TestContextOptions, TestWrapper } from './context/types';
export { queries, type QueriesOptions, type QueryAdapter } from './queries';
export { redirects } from './redirects';
export type { ExpectedRedirect } from './redirects/expected';
export { settings } from './settings';
export { translation } from './translation';
