import type { Evaluated } from '../evaluation/evaluate';
import type { Span } from '../format/site';
import type { DisplayNode } from './display';
import { render, type Edit, type SourceLayout } from './source';

export interface StepsInput {
  layout: SourceLayout;
  /** The text that each step repeats. */
  span: Span;
  roots: readonly DisplayNode[];
  onScreen: ReadonlySet<Evaluated>;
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
  return node.replacement && node.part.ran ? inner + 1 : inner;
}

/** The nodes that stand as values in a step. */
function replacedAt(node: DisplayNode, step: number): DisplayNode[] {
  if (node.replacement && depthOf(node) <= step) return [node];
  return node.children.flatMap((child) => replacedAt(child, step));
}

export interface DerivedStep {
  text: string;
  /** Whether it only puts in values that the library or the runner has printed. */
  repeatsScreen: boolean;
}

/** Repeats an expression with more of it evaluated each time, leaving out what says nothing. */
export function deriveSteps({
  layout,
  span,
  roots,
  condition,
  onScreen,
}: StepsInput): DerivedStep[] {
  const steps: DerivedStep[] = [];
  let previous = render(layout, span);
  const add = (edits: Edit[], repeatsScreen: boolean, hasOtherNews = false): void => {
    const text = render(layout, span, edits);
    if (text === previous) return;
    const isBare = !!condition && BARE_BOOLEAN.test(render(layout, condition.span, edits));
    if (isBare && !hasOtherNews) return;
    steps.push({ text, repeatsScreen });
    previous = text;
  };

  const lastStep = Math.max(1, ...roots.map(depthOf));
  let replaced: DisplayNode[] = [];
  const edits = (): Edit[] => replaced.flatMap(({ replacement }) => replacement ?? []);
  for (let step = 1; step <= lastStep; step++) {
    const earlier = new Set(replaced);
    replaced = roots.flatMap((root) => replacedAt(root, step));
    // That a chain ended before its later checks is clear from the library's message.
    const isKnown = (node: DisplayNode): boolean =>
      earlier.has(node) || onScreen.has(node.part) || (!node.part.ran && roots.includes(node));
    const news = replaced.filter((node) => !isKnown(node));
    // Behind the condition of `expect(ok).toBe(isOwner || isAdmin)`, there is more to tell.
    const isBehind = ({ part }: DisplayNode): boolean =>
      !!condition && part.node.span[0] >= condition.span[1];
    add(edits(), news.length === 0, news.some(isBehind));
  }
  if (condition?.failedClause) {
    add([{ span: condition.span, text: render(layout, condition.failedClause, edits()) }], false);
  }
  return steps;
}
