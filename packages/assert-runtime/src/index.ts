export { addExplainer, addPrinter, configure } from './configure';
export type { Comparison, Explainer, Options } from './state';
export { getRecord } from './record';
export type { ElementRecord, EvaluationRecord, Explanation, RecordNode, WhereLine } from './record';
