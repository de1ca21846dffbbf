import type { SiteNode } from '../format/site';
import { decidingChild, evaluate, type Evaluated, type Slots } from './evaluate';

/** The parts of an expression that were to run, in their order. */
function partsToRun(node: SiteNode, slots: Slots): SiteNode[] {
  const { kind, children = [] } = node;
  const [first] = children;
  if (!first || (kind !== 'logical' && kind !== 'conditional')) return children;
  const { known, value } = evaluate(first, slots);
  const deciding = known ? decidingChild(node, value) : 0;
  return deciding === 0 ? [first] : [first, children[deciding] as SiteNode];
}

function hasFinished(node: SiteNode, slots: Slots): boolean {
  if (node.slot !== undefined) return slots.isSet(node.slot);
  return partsToRun(node, slots).every((part) => hasFinished(part, slots));
}

function isNullish({ known, value }: Evaluated): boolean {
  return known && (value === undefined || value === null);
}

/**
 * Joins expressions with their values, up to the one in which an error was thrown. That one has no
 * value, and neither have those around it. What would have come later is left out.
 */
export function evaluateUntilError(nodes: readonly SiteNode[], slots: Slots): Evaluated[] {
  const evaluated: Evaluated[] = [];
  for (const node of nodes) {
    if (hasFinished(node, slots)) {
      evaluated.push(evaluate(node, slots));
      continue;
    }
    const children = evaluateUntilError(partsToRun(node, slots), slots);
    // No argument is evaluated for a method of `undefined`.
    const endsAtOwner = node.name !== undefined && children[0] && isNullish(children[0]);
    return [
      ...evaluated,
      { node, ran: true, known: false, children: endsAtOwner ? children.slice(0, 1) : children },
    ];
  }
  return evaluated;
}

/** The innermost of the expressions that `evaluateUntilError` left without a value. */
export function interruptedPart(parts: readonly Evaluated[], slots: Slots): Evaluated | undefined {
  const last = parts.at(-1);
  if (!last || hasFinished(last.node, slots)) return undefined;
  return interruptedPart(last.children, slots) ?? last;
}
