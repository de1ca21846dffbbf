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
for (const path of ['./assert-that', './softly']) jestObject?.deepUnmock(path);

export { assertThat, createAssertThat, fail } from './assert-that';
export type { Verdict } from './core/check';
export { softly } from './softly';
export type { AssertThat, Subject } from './types';
