import type { Evaluated } from '../evaluation/evaluate';
import type { Explanation, RecordNode, WhereLine } from '../format/record';
import type { Span } from '../format/site';
import { print } from '../print';
import {
  display,
  inlineText,
  innermostFirst,
  type DisplayContext,
  type DisplayNode,
} from './display';
import type { Position } from './positions';
import { shortened } from './shorten';
import { asWritten, render, type SourceLayout } from './source';
import { deriveSteps } from './steps';
import { printValues } from './where';

/** What is printed of an explanation: briefly, and without what is on the screen already. */
export interface ExplanationView {
  source: string;
  steps: string[];
  where: WhereLine[];
  /** Whether verbose mode would show more of its data. */
  isCut: boolean;
}

export interface Explained {
  explanation: Explanation;
  view: ExplanationView;
  /** The sub-expressions whose values the reader is shown. */
  shown: DisplayNode[];
}

/** A longer call is put on one line, and shortened. */
const MAX_SOURCE_LINES = 5;
const MAX_SOURCE_LENGTH = 110;
const MIN_OPERAND_LENGTH = 24;

/**
 * Takes what is too much out of one operand, so that it stays clear where each one ends. That is a
 * literal which the runner prints too, or else the longest.
 */
function withShorterOperand(
  { layout, onScreen }: DisplayContext,
  span: Span,
  roots: readonly Evaluated[],
): string {
  const line = render(layout, span);
  const excess = line.length - MAX_SOURCE_LENGTH;
  if (excess <= 0) return line;
  const candidates = roots
    .map((root) => ({ root, text: render(layout, root.node.span) }))
    .filter(({ text }) => text.length - excess >= MIN_OPERAND_LENGTH)
    .sort((one, other) => other.text.length - one.text.length);
  const chosen =
    candidates.find(({ root }) => root.node.kind === 'literal' && onScreen.has(root)) ??
    candidates[0];
  if (!chosen) return shortened(line, MAX_SOURCE_LENGTH, 0.75);
  const text = shortened(chosen.text, chosen.text.length - excess, 2 / 3);
  return render(layout, span, [{ span: chosen.root.node.span, text }]);
}

/** `repeatsDiff` is set where the lines are those of a literal that the runner's diff has too. */
function fitsAsWritten(
  source: string,
  layout: SourceLayout,
  span: Span,
  repeatsDiff: boolean,
): boolean {
  const hasLongCallback = layout.folded?.some(([start, end]) => start > span[0] && end <= span[1]);
  return !hasLongCallback && source.split('\n').length <= (repeatsDiff ? 1 : MAX_SOURCE_LINES);
}

function isDataLiteral({ node, value }: Evaluated): boolean {
  return node.kind === 'literal' && typeof value === 'object';
}

/** The falsy end of a condition that is an `&&` chain. */
function failedClause({ node, value, children }: Evaluated): Evaluated | undefined {
  if (node.operator !== '&&' || value) return undefined;
  const last = children.findLast((child) => child.ran);
  return last && (failedClause(last) ?? last);
}

function toRecordNode(node: DisplayNode): RecordNode {
  const { part, source, hasValue } = node;
  const children = node.children.map(toRecordNode);
  const result: RecordNode = { kind: part.node.kind, source, evaluated: part.ran, children };
  if (hasValue) result.value = inlineText(part) ?? print(part.value, { multiline: true });
  return result;
}

/** The steps and `where` lines for the expressions `roots`, within the text at `span`. */
export function explainRoots(
  roots: readonly Evaluated[],
  positionOf: (index: number) => Position,
  span: Span,
  context: DisplayContext,
): Explained {
  const { layout, verbose, onScreen } = context;
  const nodes = roots.map((root, index) => display(root, positionOf(index), context));
  const [first] = roots;
  const condition =
    first && positionOf(0) === 'tested'
      ? { span: first.node.span, failedClause: failedClause(first)?.node.span }
      : undefined;
  const source = asWritten(layout, span);
  const steps = deriveSteps({ layout, span, roots: nodes, condition, onScreen });
  const repeatsDiff = roots.some(
    (root) =>
      onScreen.has(root) &&
      isDataLiteral(root) &&
      layout.source.slice(...root.node.span).includes('\n'),
  );
  const shownSource =
    verbose || fitsAsWritten(source, layout, span, repeatsDiff)
      ? source
      : withShorterOperand(context, span, roots);
  const shownSteps = steps.filter((step) => !step.repeatsScreen).map(({ text }) => text);
  const linesTaken = shownSource.split('\n').length - 1 + Math.max(shownSteps.length - 1, 0);
  const values = printValues(nodes, context, linesTaken);
  return {
    explanation: {
      source,
      tree: nodes.map(toRecordNode),
      steps: steps.map(({ text }) => text),
      where: values.all,
    },
    view: { source: shownSource, steps: shownSteps, where: values.unseen, isCut: values.isCut },
    shown: nodes
      .flatMap(innermostFirst)
      .filter(
        ({ part, replacement, byName }) =>
          part.ran && (replacement ?? byName ?? onScreen.has(part)),
      ),
  };
}
