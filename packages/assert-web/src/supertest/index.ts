// See the notes on `jest` and `automock` in the main entry.
const jestObject =
  Symbol.for('jest-native-promise') in globalThis
    ? (
        Reflect.get(module, 'require')('@jest/globals') as {
          jest: { deepUnmock: (path: string) => void };
        }
      ).jest
    : undefined;
jestObject?.deepUnmock('./install');

import { install } from './install';

install();
