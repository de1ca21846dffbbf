/**
 * The describer turns an operand into a tree of `SiteNode`s, and lists the values that the runtime
 * will need, each in a numbered slot. It changes no code. For each sub-expression:
 *
 * 1. `structureOf` looks at its kind of syntax and describes its parts. It tells each part what is
 *    needed of its value (`Need`), and whether it is certain to run (`Flow`).
 * 2. `isWanted` decides from that whether its value gets a slot.
 * 3. `sourceOf` decides how the slot is filled. A constant, or a variable that keeps its value, is
 *    simply read again at the failure. Anything else is copied to a temporary as it runs.
 *
 * In `total(cart) > 5`, the call and the comparison are copied, while `5` and a `const cart` are
 * read again.
 */
import type { SiteNode } from 'assert-runtime/internal';
import {
  continuesOptionalChain,
  isOptionalLink,
  unwrap,
  userOf,
  type Node,
  type Place,
} from '../syntax/place';
import type { Binding, Scopes } from '../syntax/scopes';
import { outerSpan } from './layout';
import { quote } from './quotes';
import { isConstant, isNullishLiteral, isTooLarge, originOf, startsAtBuildConstant } from './rules';
import { opaqueStructure, structureOf, type Structure } from './structures';
import type { Slot, ValueSource } from './slots';
import type { SourceText } from './source-text';

/** What the parent expression wants of a value. */
export type Need =
  /** To hand it to the assertion function. */
  | 'argument'
  /** To show it, unless it is a literal, which shows itself. */
  | 'shown'
  /** To compare or test it, so a literal's value is needed too. */
  | 'operand'
  /** To say whose property was read. */
  | 'owner'
  /** To say whose method was called. */
  | 'receiver'
  /** Nothing: the expression must not be wrapped, or the parent's value is shown instead. */
  | 'none';

/** Whether and where an expression runs, within the assertion around it. */
export interface Flow {
  /** An operator may skip it. */
  conditional?: boolean;
  /** An optional chain may skip it. */
  optional?: boolean;
  /** It runs in this callback, whose variables are gone at the failure. */
  callback?: Place;
  /** It is part of a callee or is spread, so the engine may quote it in a TypeError. */
  quoted?: boolean;
}

/** The flow of what surely runs, and is quoted in no error. */
export const ALWAYS: Flow = {};

export interface DescriberContext {
  scopes: Scopes;
  source: SourceText;
  /** The file's assertions. One that is inside another is a single value there. */
  assertions: ReadonlySet<Node>;
  /** Whether the assertion may change the object that an expression yields. */
  isChanged: (place: Place) => boolean;
}

// A longer literal is copied to a temporary, which takes less code than writing it twice.
const MAX_REPEATED_LENGTH = 60;

function quoteOf(place: Place): string {
  const isInChain =
    place.key === 'object' && !place.node.extra?.parenthesized && isOptionalLink(userOf(place));
  return quote(place.node, isInChain);
}

export class Describer {
  readonly slots: Slot[] = [];
  private knownGuards: Map<Node, number | undefined> | undefined;

  constructor(readonly context: DescriberContext) {}

  /** For each link of an optional chain, the slot of what stands before its last `?.`. */
  get guards(): Map<Node, number | undefined> {
    return (this.knownGuards ??= new Map<Node, number | undefined>());
  }

  /** Describes an operand, or the result of a callback. */
  root(place: Place, need: Need, flow: Flow): SiteNode {
    return this.describe(place, need, flow, isTooLarge(place));
  }

  describe(wrapped: Place, need: Need, flow: Flow, isLarge = false): SiteNode {
    const { source, assertions, scopes, isChanged } = this.context;
    const place = unwrap(wrapped);
    const span = source.spanOf(place.node);
    // What another tool put in has no text, and so cannot be shown.
    if (!span) return { kind: 'literal', span: [0, 0] };
    const isOpaque = isLarge || assertions.has(place.node);
    const origin = isOpaque ? undefined : originOf(place, scopes);
    const structure = isOpaque ? opaqueStructure(place) : structureOf(place, this, flow);

    const isLink = continuesOptionalChain(place);
    const guard = isLink ? this.guards.get(place.node) : undefined;
    const isRecorded =
      this.isWanted(place, structure, need, origin) && (!isLink || guard !== undefined);
    return {
      kind: structure.kind,
      operator: structure.operator,
      name: structure.name,
      callee: structure.callee,
      writesTo: structure.writesTo,
      span,
      outer: outerSpan(place, source),
      slot: isRecorded ? this.record(place, need, flow, guard) : undefined,
      guard: isRecorded ? guard : undefined,
      origin,
      changed: isChanged(place) || undefined,
      // Set later for a value in an object literal. Listed here so that all nodes have one shape.
      key: undefined,
      shorthand: undefined,
      children: structure.children,
      callback: structure.callback,
    };
  }

  /** Gives an expression's value a slot. */
  record(place: Place, need: Need, flow: Flow, guard?: number): number {
    const variable = this.context.scopes.bindingOf(place);
    const source = this.sourceOf(place, variable, need, flow);
    // Even a variable may end up in a temporary, if a coverage tool puts a counter around it.
    const quoted = flow.quoted ? quoteOf(place) : undefined;
    const binding = source === 'variable' ? variable : undefined;
    return this.add(source, place, flow, { binding, guard, quote: quoted });
  }

  /** The slot of a variable that the `catch` block reads, whether the assertion mentions it or not. */
  readAtFailure(binding: Binding): number {
    const { identifier, declaration } = binding;
    const index = this.slots.findIndex((slot) => slot.binding === binding);
    if (index !== -1) return index;
    const name = { node: identifier, parent: declaration, key: 'id', index: undefined };
    return this.add('declared', name, ALWAYS, { binding });
  }

  /** The same for `this`. */
  readThisAtFailure(assertion: Place): number {
    const index = this.slots.findIndex(({ source }) => source === 'this');
    return index === -1 ? this.add('this', assertion, ALWAYS) : index;
  }

  add(source: ValueSource, place: Place, flow: Flow, more: Partial<Slot> = {}): number {
    const { callback, optional } = flow;
    const { binding, guard, loop, quote: quoted } = more;
    const slot = { source, place, binding, callback, optional, guard, loop, quote: quoted };
    return this.slots.push(slot) - 1;
  }

  private isWanted(
    place: Place,
    { kind }: Structure,
    need: Need,
    origin: SiteNode['origin'],
  ): boolean {
    if (need === 'argument') return true;
    const isOwner = need === 'owner' || need === 'receiver';
    // The runtime works out the value of `a && b` from `a` and `b`. Wrapping it would also change
    // how coverage tools count the branches of `a && b && c`.
    if (kind === 'logical' || kind === 'conditional') return isOwner;
    if (need === 'operand') return true;
    // The runtime has to know that `null.method(x)` threw before `x` was evaluated.
    if (need === 'receiver' && kind === 'literal' && isNullishLiteral(place.node)) return true;
    if (need === 'none' || kind === 'literal' || (isOwner && origin === 'namespace')) return false;
    // `define` may replace all of `__APP__.build.id`, which it finds only if the path is whole.
    return !(
      need === 'owner' &&
      kind === 'property' &&
      startsAtBuildConstant(place, this.context.scopes)
    );
  }

  private sourceOf(
    place: Place,
    binding: Binding | undefined,
    need: Need,
    flow: Flow,
  ): ValueSource {
    const { scopes } = this.context;
    const { type, start, end } = place.node;
    // Other tools look for `imported.member` and `__APP__.version`, so these owners stay as they are.
    if (type === 'Identifier' && (need === 'owner' || need === 'receiver')) {
      if (binding?.kind === 'import') return 'variable';
      if (startsAtBuildConstant(place, scopes)) return 'global';
    }
    if (flow.optional) return 'copy';
    if (isConstant(place, scopes)) {
      return (end ?? 0) - (start ?? 0) > MAX_REPEATED_LENGTH ? 'copy' : 'constant';
    }
    if (flow.callback) return 'copy';
    if (type === 'ThisExpression') return flow.conditional ? 'copy' : 'variable';
    if (!binding || !scopes.keepsItsValue(binding)) return 'copy';
    return !flow.conditional || scopes.isSurelyInitialised(binding, place) ? 'variable' : 'copy';
  }
}
