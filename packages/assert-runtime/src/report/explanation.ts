import type { Evaluated } from '../evaluation/evaluate';
import type { Explanation, RecordNode } from '../format/record';
import type { Span } from '../format/site';
import { display, type DisplayContext, type DisplayNode, type Position } from './display';
import { asWritten } from './source';
import { deriveSteps, deriveWhereLines } from './steps';

export interface Explained {
  explanation: Explanation;
  /** Whether it shows any value beside those of the operands themselves. */
  looksInside: boolean;
}

/** The falsy end of a condition that is an `&&` chain. */
function failedClause({ node, value, children }: Evaluated): Evaluated | undefined {
  if (node.operator !== '&&' || value) return undefined;
  const last = children.findLast((child) => child.ran);
  return last && (failedClause(last) ?? last);
}

function toRecordNode({ kind, source, evaluated, value, children }: DisplayNode): RecordNode {
  const node: RecordNode = { kind, source, evaluated, children: children.map(toRecordNode) };
  if (value !== undefined) node.value = value;
  return node;
}

function showsValue(node: DisplayNode): boolean {
  return (
    node.replacement !== undefined || node.where !== undefined || node.children.some(showsValue)
  );
}

/** The steps and `where` lines for the expressions `roots`, within the text at `span`. */
export function explainRoots(
  roots: readonly Evaluated[],
  positionOf: (index: number) => Position,
  span: Span,
  context: DisplayContext,
): Explained {
  const { layout } = context;
  const nodes = roots.map((root, index) => display(root, positionOf(index), context));
  const [first] = roots;
  const condition =
    first && positionOf(0) === 'tested'
      ? { span: first.node.span, failedClause: failedClause(first)?.node.span }
      : undefined;
  return {
    explanation: {
      source: asWritten(layout, span),
      tree: nodes.map(toRecordNode),
      steps: deriveSteps({ layout, span, roots: nodes, condition }),
      where: deriveWhereLines(nodes),
    },
    looksInside: nodes.some((node) => node.children.some(showsValue)),
  };
}
