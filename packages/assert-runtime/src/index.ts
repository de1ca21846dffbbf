// Jest's `automock` remembers what it has mocked, and the reports need these modules for real.
declare const jest: { deepUnmock?: (path: string) => void } | undefined;
if (typeof jest !== 'undefined') {
  for (const path of ['./config/configure', './format/record']) jest.deepUnmock?.(path);
}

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
