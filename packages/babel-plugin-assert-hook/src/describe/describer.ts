/**
 * The describer turns an operand into a tree of `SiteNode`s, and lists the values that the runtime
 * will need, each in a numbered slot. It changes no code.
 *
 * It descends through the expression. `shapeOf` knows each kind of syntax, and says what it needs
 * of each part (`Need`) and whether that part is sure to run (`Flow`). From those two, a part gets
 * no slot, or one whose value can be had again at the failure, or one that is copied as it runs.
 */
import type { SiteNode } from 'assert-runtime/internal';
import { continuesOptionalChain, unwrap, userOf, type Node, type Place } from '../syntax/place';
import type { Scopes } from '../syntax/scopes';
import { outerSpan } from './layout';
import { quote } from './quotes';
import { isConstant, isTooLarge, originOf, startsAtBuildConstant } from './rules';
import { opaqueShape, shapeOf, type Shape } from './shapes';
import type { Slot, Source } from './slots';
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
  /** Nothing: it must stay in place, or the parent stands for it. */
  | 'none';

/** When an expression runs, compared with the assertion around it. */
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

export interface DescriberContext {
  scopes: Scopes;
  source: SourceText;
  /** The file's assertions. One that is inside another is a single value there. */
  assertions: ReadonlySet<Node>;
  /** Whether the assertion may change the object that an expression yields. */
  isChanged: (place: Place) => boolean;
}

// A longer literal takes less room as a copy.
const MAX_REPEATED_LENGTH = 60;

export class Describer {
  readonly slots: Slot[] = [];
  /** For each link of an optional chain, the slot of what stands before its last `?.`. */
  readonly guards = new Map<Node, number | undefined>();

  constructor(readonly context: DescriberContext) {}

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
    const shape = isOpaque ? opaqueShape(place) : shapeOf(place, this, flow);

    const isLink = continuesOptionalChain(place);
    const guard = isLink ? this.guards.get(place.node) : undefined;
    const isRecorded =
      this.isWanted(place, shape, need, origin) && (!isLink || guard !== undefined);
    return {
      kind: shape.kind,
      operator: shape.operator,
      name: shape.name,
      callee: shape.callee,
      writesTo: shape.writesTo,
      span,
      outer: outerSpan(place, source),
      slot: isRecorded ? this.record(place, need, flow, guard) : undefined,
      guard: isRecorded ? guard : undefined,
      origin,
      changed: isChanged(place) || undefined,
      children: shape.children,
      callback: shape.callback,
    };
  }

  /** Gives an expression's value a slot. */
  record(place: Place, need: Need, flow: Flow, guard?: number): number {
    const source = this.sourceOf(place, need, flow);
    const isQuoted = source === 'copy' && flow.quoted === true;
    const isInChain =
      !place.node.extra?.parenthesized &&
      !!userOf(place)?.type.startsWith('Optional') &&
      place.key === 'object';
    return this.add(source, place, flow, {
      guard,
      quote: isQuoted ? quote(place.node, isInChain) : undefined,
    });
  }

  add(source: Source, place: Place, flow: Flow, more: Partial<Slot> = {}): number {
    const { callback, optional } = flow;
    const { guard, loop, quote: quoted } = more;
    return this.slots.push({ source, place, callback, optional, guard, loop, quote: quoted }) - 1;
  }

  private isWanted(place: Place, { kind }: Shape, need: Need, origin: SiteNode['origin']): boolean {
    if (need === 'argument') return true;
    const isOwner = need === 'owner' || need === 'receiver';
    // The runtime works out the value of `a && b` from `a` and `b`. Wrapping it would also change
    // how coverage tools count the branches of `a && b && c`.
    if (kind === 'logical' || kind === 'conditional') return isOwner;
    if (need === 'operand') return true;
    if (need === 'none' || kind === 'literal' || (isOwner && origin === 'namespace')) return false;
    // `define` may replace all of `__APP__.build.id`, which it finds only if the path is whole.
    return !(
      need === 'owner' &&
      kind === 'property' &&
      startsAtBuildConstant(place, this.context.scopes)
    );
  }

  private sourceOf(place: Place, need: Need, flow: Flow): Source {
    const { scopes } = this.context;
    const { type, start, end } = place.node;
    const binding = scopes.bindingOf(place);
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
