// Jest hands this to every module in its sandbox. Its `automock` spares only the file that a test
// asked for, and a check whose insides are mocked would pass. This has to precede the exports.
declare const jest: { deepUnmock?: (path: string) => void } | undefined;
if (typeof jest !== 'undefined') {
  for (const path of ['./assert-that', './softly']) jest.deepUnmock?.(path);
}

export { assertThat, createAssertThat, fail } from './assert-that';
export type { Verdict } from './core/check';
export { softly } from './softly';
export type { AssertThat, Subject } from './types';
