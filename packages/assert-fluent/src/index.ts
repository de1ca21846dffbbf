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
for (const path of ['./assert-that', './softly']) jestObject?.deepUnmock(path);

export { assertThat, createAssertThat, fail } from './assert-that';
export type { Verdict } from './core/check';
export { softly } from './softly';
export type { AssertThat, Subject } from './types';
