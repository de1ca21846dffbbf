export { addExplainer, addPrinter, configure } from './configure';
export type { Comparison, Explainer, Options } from './state';
