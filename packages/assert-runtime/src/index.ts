// Jest's `automock` remembers what it has mocked, and the reports need these modules for real.
declare const jest: { deepUnmock?: (path: string) => void } | undefined;
if (typeof jest !== 'undefined') {
  for (const path of ['./configure', './record']) jest.deepUnmock?.(path);
}

export { addExplainer, addPrinter, configure } from './configure';
export type { Comparison, Explainer, Options } from './state';
export { getRecord } from './record';
export type { ElementRecord, EvaluationRecord, Explanation, RecordNode, WhereLine } from './record';
