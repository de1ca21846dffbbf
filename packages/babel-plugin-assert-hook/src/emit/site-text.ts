import type { NodeKinds, PackedNode, PackedSite, SiteNode } from 'assert-runtime/internal';
import type { Description } from '../describe/site';

const KINDS: NodeKinds = [
  'literal',
  'name',
  'property',
  'call',
  'comparison',
  'logical',
  'conditional',
  'not',
  'await',
  'operation',
];

type IsFilled = (slot: number) => boolean;

function isAnySet(details: Record<string, unknown>): boolean {
  for (const key in details) if (details[key] !== undefined) return true;
  return false;
}

function packNode(node: SiteNode, isFilled: IsFilled): PackedNode {
  const { kind, span, slot, name, operator, children = [], callback } = node;
  const { outer, guard, callee, writesTo, key, shorthand, origin, changed } = node;
  const filled = (index: number | undefined): number | undefined =>
    index !== undefined && isFilled(index) ? index : undefined;
  const packed: PackedNode = [KINDS.indexOf(kind), span[0], span[1]];
  if (slot !== undefined && isFilled(slot)) packed.push(slot);
  const label = name ?? operator;
  if (label !== undefined) packed.push(label);
  for (const child of children) packed.push(packNode(child, isFilled));
  const loop =
    callback && isFilled(callback.runs)
      ? {
          runs: callback.runs,
          element: filled(callback.element),
          result: callback.result && packNode(callback.result, isFilled),
        }
      : undefined;
  const details = {
    outer,
    guard: filled(guard),
    callee,
    writesTo,
    key,
    shorthand,
    origin,
    changed,
    callback: loop,
  };
  if (isAnySet(details)) packed.push(details);
  return packed;
}

/** A site as instrumented code holds it: one string, which costs nothing until it is parsed. */
export function siteText(
  { site, args }: Description,
  isFilled: IsFilled,
  quoted: Record<string, string>,
): string {
  const { role, method, isKnownMethod, messageIndex, file, line, column, source, operands } = site;
  const { negated, async, chain, indent, hidden, verbatim, folded, context } = site;
  const quotes = Object.keys(quoted).length > 0 ? quoted : undefined;
  const details = { negated, async, chain, indent, hidden, verbatim, folded, context, quotes };
  const packed: PackedSite = [
    2,
    source,
    file ?? '',
    line,
    column,
    role,
    method,
    isKnownMethod ? 1 : 0,
    messageIndex ?? 0,
    args,
    operands.map((operand) => packNode(operand, isFilled)),
  ];
  if (isAnySet(details)) packed.push(details);
  return JSON.stringify(packed);
}
