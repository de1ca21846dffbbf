import type { Site, SiteNode } from '../format/site';

/** What instrumented code hands over for one evaluation of an assertion. */
export interface Recorded {
  site: Site;
  /** What the assertion function was called with. */
  args: unknown[];
  /** The value in each slot. */
  values: unknown[];
  /** The marker that a slot holds if its expression did not run. */
  unset: unknown;
}

export interface Slots {
  read: (slot: number) => unknown;
  isSet: (slot: number) => boolean;
}

/** A sub-expression, with whether it ran and what its value was in one evaluation. */
export interface Evaluated {
  node: SiteNode;
  ran: boolean;
  /** Whether `value` is known. */
  known: boolean;
  value?: unknown;
  /** Set where showing the value would give away what the printer masks. */
  secret?: true;
  children: Evaluated[];
}

export function slotsOf({ values, unset }: Recorded): Slots {
  return { read: (slot) => values[slot], isSet: (slot) => values[slot] !== unset };
}

function skipped(node: SiteNode): Evaluated {
  return { node, ran: false, known: false, children: [] };
}

/** Which child of `&&`, `||`, `??` or `?:` gives the result, once the first one is known. */
export function decidingChild({ kind, operator }: SiteNode, first: unknown): number {
  if (kind === 'conditional') return first ? 1 : 2;
  if (operator === '??') return first === undefined || first === null ? 1 : 0;
  return Boolean(first) === (operator === '&&') ? 1 : 0;
}

/** A skipped operand's slot may hold a value from an earlier run, so it is never read. */
function evaluateBranches(node: SiteNode, slots: Slots): Evaluated {
  const [firstNode, ...branches] = node.children ?? [];
  const first = evaluate(firstNode as SiteNode, slots);
  if (!first.ran) return skipped(node);
  if (!first.known) {
    const { slot } = node;
    const value = slot === undefined ? undefined : slots.read(slot);
    return { node, ran: true, known: slot !== undefined, value, children: [] };
  }
  const deciding = decidingChild(node, first.value);
  const children = [
    first,
    ...branches.map((branch, index) =>
      index + 1 === deciding ? evaluate(branch, slots) : skipped(branch),
    ),
  ];
  const { known, value } = children[deciding] as Evaluated;
  return { node, ran: true, known, value, children };
}

/** Joins a description with the values that were recorded for it. Nothing is evaluated again. */
export function evaluate(node: SiteNode, slots: Slots, isOwner = false): Evaluated {
  const { kind, slot, guard } = node;
  if (slot !== undefined && !slots.isSet(slot)) return skipped(node);
  if (kind === 'logical' || kind === 'conditional') return evaluateBranches(node, slots);
  const wasCutShort = guard !== undefined && (slots.read(guard) ?? null) === null;
  // An imported owner is read again at the failure. If a compiler has inlined its members and
  // dropped the import, it is undefined by then, which was not its real value.
  const wasErased =
    isOwner &&
    node.origin === 'import' &&
    kind === 'name' &&
    slot !== undefined &&
    (slots.read(slot) ?? null) === null;
  const known = slot !== undefined && !wasCutShort && !wasErased;
  return {
    node,
    ran: true,
    known,
    value: known ? slots.read(slot) : undefined,
    children:
      node.children?.map((child, index) =>
        evaluate(child, slots, index === 0 && node.name !== undefined),
      ) ?? [],
  };
}

export function* descendants(evaluated: Evaluated): Generator<Evaluated> {
  yield evaluated;
  for (const child of evaluated.children) yield* descendants(child);
}

export function withDescendants(roots: readonly Evaluated[]): Evaluated[] {
  return roots.flatMap((root) => [...descendants(root)]);
}

/** The object whose method a call uses. */
export function receiverOf({ node, children }: Evaluated): Evaluated | undefined {
  return node.kind === 'call' && node.name !== undefined ? children[0] : undefined;
}

export function isNullish({ known, value }: Evaluated): boolean {
  return known && (value === undefined || value === null);
}
