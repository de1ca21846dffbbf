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

// Jest's `automock` remembers what it has mocked, and the reports need these modules for real.
for (const path of ['./config/configure', './format/record']) jestObject?.deepUnmock(path);

export { addExplainer, addPrinter, configure } from './config/configure';
export type { Comparison, Explainer, Options } from './config/state';
export { getRecord } from './format/record';
export type {
  ContextFact,
  ElementRecord,
  EvaluationRecord,
  Explanation,
  RecordNode,
  WhereLine,
} from './format/record';
