export { testContext } from './context';
export type { Fixtures, TestContext, TestContextOptions, TestWrapper } from './context/types';
export { queries, type QueriesOptions, type QueryAdapter } from './queries';
export { redirects } from './redirects';
export type { ExpectedRedirect } from './redirects/expected';
export { settings } from './settings';
export { translation } from './translation';
