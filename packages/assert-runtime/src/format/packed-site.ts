/**
 * A site as instrumented code of format 2 holds it: JSON, with arrays for what every site has.
 * Users keep that code in caches and builds, so a change of meaning needs a new version.
 */
import type { NodeKind, Role, Site, SiteCallback, SiteNode } from './site';

/** What a temporary holds until its expression has run. */
export type Unset = '\0unset';

/** The message that Node's `ok` is given so that it does not look for one in the source file. */
export type StandInMessage = 'Assertion failed';

/** A packed node gives its kind as a position in this list. */
export type NodeKinds = readonly [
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

/** The slot that holds an argument's value. It is wrapped in an array if the argument is spread. */
export type ArgumentSlot = number | [number] | 'function';

type NodeDetails = Partial<Omit<SiteNode, 'callback'>> & {
  callback?: Omit<SiteCallback, 'result'> & { result?: PackedNode };
};

/** After the span, a number is the slot, a string the name or operator, and an array a child. */
export type PackedNode = [
  kind: number,
  start: number,
  end: number,
  ...rest: (number | string | PackedNode | NodeDetails)[],
];

interface SiteDetails extends Pick<
  Site,
  'negated' | 'async' | 'chain' | 'indent' | 'hidden' | 'verbatim' | 'folded' | 'context'
> {
  /** The user's expression behind each temporary that the engine may name in an error. */
  quotes?: Record<string, string>;
}

/** An empty `file` and a `messageIndex` of 0 stand for none. */
export type PackedSite = [
  version: 2,
  source: string,
  file: string,
  line: number,
  column: number,
  role: Role,
  method: string,
  isKnownMethod: 0 | 1,
  messageIndex: number,
  args: ArgumentSlot[],
  operands: PackedNode[],
  details?: SiteDetails,
];

export interface UnpackedSite {
  site: Site;
  argumentSlots: ArgumentSlot[];
  quotes: Record<string, string>;
}

export const UNSET: Unset = '\0unset';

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

function unpackNode([kindIndex, start, end, ...rest]: PackedNode): SiteNode {
  const kind = KINDS[kindIndex] as NodeKind;
  const node: SiteNode = { kind, span: [start, end] };
  for (const part of rest) {
    if (typeof part === 'number') node.slot = part;
    else if (typeof part === 'string')
      node[kind === 'property' || kind === 'call' ? 'name' : 'operator'] = part;
    else if (Array.isArray(part)) (node.children ??= []).push(unpackNode(part));
    else {
      const { callback, ...details } = part;
      Object.assign(node, details);
      if (callback)
        node.callback = { ...callback, result: callback.result && unpackNode(callback.result) };
    }
  }
  return node;
}

/** Returns nothing for code from a later release. */
export function unpackSite(text: string): UnpackedSite | undefined {
  const packed = JSON.parse(text) as unknown[];
  if (packed[0] !== 2) return undefined;
  const [
    ,
    source,
    file,
    line,
    column,
    role,
    method,
    isKnownMethod,
    messageIndex,
    argumentSlots,
    operands,
    details,
  ] = packed as PackedSite;
  const { quotes = {}, ...layout } = details ?? {};
  const site: Site = {
    role,
    method,
    isKnownMethod: isKnownMethod === 1 || undefined,
    source,
    file: file || undefined,
    line,
    column,
    messageIndex: messageIndex || undefined,
    operands: operands.map(unpackNode),
    ...layout,
  };
  return { site, argumentSlots, quotes };
}
