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

/** Tells which slots will be filled. */
interface Filled {
  has: (slot: number) => boolean;
}

function ifFilled(slot: number | undefined, filled: Filled): number | undefined {
  return slot !== undefined && filled.has(slot) ? slot : undefined;
}

function packNode(node: SiteNode, filled: Filled): PackedNode {
  const { kind, span, slot, name, operator, children, callback: loop } = node;
  const packed: PackedNode = [KINDS.indexOf(kind), span[0], span[1]];
  if (slot !== undefined && filled.has(slot)) packed.push(slot);
  const label = name ?? operator;
  if (label !== undefined) packed.push(label);
  children?.forEach((child) => packed.push(packNode(child, filled)));

  const { outer, callee, writesTo, key, shorthand, origin, changed } = node;
  const guard = ifFilled(node.guard, filled);
  const callback =
    loop && filled.has(loop.runs)
      ? {
          runs: loop.runs,
          element: ifFilled(loop.element, filled),
          result: loop.result && packNode(loop.result, filled),
        }
      : undefined;
  const anyDetail =
    outer ?? guard ?? callee ?? writesTo ?? key ?? shorthand ?? origin ?? changed ?? callback;
  if (anyDetail !== undefined)
    packed.push({ outer, guard, callee, writesTo, key, shorthand, origin, changed, callback });
  return packed;
}

/** A site as instrumented code holds it: one string, which costs nothing until it is parsed. */
export function siteText(
  { site, args }: Description,
  filled: Filled,
  quotes: Record<string, string> | undefined,
): string {
  const { role, method, isKnownMethod, messageIndex, file, line, column, source, operands } = site;
  const { negated, async, chain, indent, hidden, verbatim, folded, context } = site;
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
    operands.map((operand) => packNode(operand, filled)),
  ];
  const anyDetail =
    context ?? negated ?? async ?? chain ?? indent ?? hidden ?? verbatim ?? folded ?? quotes;
  if (anyDetail !== undefined)
    packed.push({ negated, async, chain, indent, hidden, verbatim, folded, context, quotes });
  return JSON.stringify(packed);
}
