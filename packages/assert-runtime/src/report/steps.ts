import type { WhereLine } from '../format/record';
import type { Span } from '../format/site';
import type { DisplayNode } from './display';
import { render, type Edit, type Layout } from './source';

export interface StepsInput {
  layout: Layout;
  /** The text that each step repeats. */
  span: Span;
  roots: readonly DisplayNode[];
  /** Set if the first root is a condition. */
  condition?: {
    span: Span;
    /** The part of an `&&` chain that was falsy. */
    failedClause?: Span;
  };
}

const BARE_BOOLEAN = /^[\s!(]*(true|false)[\s)]*$/;

/** The step after which nothing in a node changes any more. */
function depthOf(node: DisplayNode): number {
  const inner = Math.max(0, ...node.children.map(depthOf));
  return node.replacement && node.evaluated ? inner + 1 : inner;
}

function editsAt(node: DisplayNode, step: number): Edit[] {
  if (node.replacement && depthOf(node) <= step) return [node.replacement];
  return node.children.flatMap((child) => editsAt(child, step));
}

/** Repeats an expression with more of it evaluated each time, leaving out what says nothing. */
export function deriveSteps({ layout, span, roots, condition }: StepsInput): string[] {
  const steps: string[] = [];
  let previous = render(layout, span);
  const add = (edits: Edit[]): void => {
    const text = render(layout, span, edits);
    if (text === previous) return;
    if (condition && BARE_BOOLEAN.test(render(layout, condition.span, edits))) return;
    steps.push(text);
    previous = text;
  };

  const lastStep = Math.max(1, ...roots.map(depthOf));
  let edits: Edit[] = [];
  for (let step = 1; step <= lastStep; step++) {
    edits = roots.flatMap((root) => editsAt(root, step));
    add(edits);
  }
  if (condition?.failedClause) {
    add([{ span: condition.span, text: render(layout, condition.failedClause, edits) }]);
  }
  return steps;
}

/** The values that stay by name, each once, in the order of their evaluation. */
export function deriveWhereLines(roots: readonly DisplayNode[]): WhereLine[] {
  const lines = new Map<string, WhereLine>();
  const visit = ({ children, where }: DisplayNode): void => {
    children.forEach(visit);
    if (where) lines.set(`${where.source} = ${where.value}`, where);
  };
  roots.forEach(visit);
  return [...lines.values()];
}
