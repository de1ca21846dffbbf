import type { NodePath, types } from '@babel/core';
import type { SiteNode } from 'assert-runtime/internal';
import { isWrapper, repeat, unwrap, type Types } from '../babel';
import * as build from '../nodes';
import { outerSpan } from './layout';
import { continuesOptionalChain, restartChain } from './optional-chains';
import type { Recorder } from './recorder';
import { isConstant, isSurelyInitialised, isTooLarge, keepsItsValue, originOf } from './rules';
import { opaqueShape, shapeOf, type Shape } from './shapes';
import type { SourceText } from './source-text';

/** What the parent expression wants of a value. */
export type Need =
  /** To show it, unless it is a literal, which shows itself. */
  | 'shown'
  /** To compare or test it, so a literal's value is needed too. */
  | 'operand'
  /** To say whose property or method was used. */
  | 'owner'
  /** Nothing: it must stay in place, or the parent stands for it. */
  | 'none';

/** When an expression runs, compared with the assertion around it. */
export interface Flow {
  /** An operator may skip it. The runtime can tell from the operator's other operand. */
  conditional?: boolean;
  /** An optional chain may skip it. Only a marker that was put there first can tell. */
  optional?: boolean;
  /** It runs in a callback, whose variables are gone at the failure. */
  callback?: boolean;
}

export interface DescriberContext {
  t: Types;
  source: SourceText;
  recorder: Recorder;
  /** An expression for the runtime's hooks. */
  hooks: () => types.Expression;
  /** Assertions inside this one, which have been rewritten already. */
  rewritten: ReadonlySet<types.Node>;
}

/** The parts whose value, if they run, is that of the whole: `b` and `c` in `a && (x ? b : c)`. */
function resultsOf(expression: types.Node): types.Node[] {
  if (isWrapper(expression)) return resultsOf(expression.expression);
  if (expression.type === 'LogicalExpression') return [expression, ...resultsOf(expression.right)];
  if (expression.type !== 'ConditionalExpression') return [expression];
  return [expression, ...resultsOf(expression.consequent), ...resultsOf(expression.alternate)];
}

function isWanted({ kind }: Shape, need: Need, origin: SiteNode['origin']): boolean {
  // The runtime works out the value of `a && b` from `a` and `b`. Wrapping it would also change
  // how coverage tools count the branches of `a && b && c`.
  if (kind === 'logical' || kind === 'conditional') return need === 'owner';
  if (need === 'operand') return true;
  return need !== 'none' && kind !== 'literal' && !(need === 'owner' && origin === 'namespace');
}

/** Turns an expression into its description, and makes it record its values on the way. */
export class Describer {
  private unset: string[] = [];
  /** The nodes whose value reaches the runtime as an argument of the assertion. */
  private readonly argumentSlots = new Map<types.Node, number>();
  /** For each link of an optional chain, the slot of what stands before its last `?.`. */
  readonly guards = new Map<types.Node, number | undefined>();

  constructor(readonly context: DescriberContext) {}

  /** Describes an operand, or the result of a callback. */
  root(path: NodePath, flow: Flow, argumentIndex?: number): SiteNode {
    const { t, recorder, hooks } = this.context;
    const isOpaque = isTooLarge(t, path.node);
    if (argumentIndex !== undefined) {
      const results = isOpaque ? [unwrap(path).node] : resultsOf(path.node);
      for (const node of results) this.argumentSlots.set(node, argumentIndex);
    }
    const outerUnset = this.unset;
    this.unset = [];
    const description = this.describe(path, 'operand', flow, isOpaque);
    // a?.b(x) → ($value = hooks, a?.b($value = x))
    recorder.prepend(path, build.assignAll(this.unset, hooks));
    this.unset = outerUnset;
    return description;
  }

  describe(wrapped: NodePath, need: Need, flow: Flow, opaque = false): SiteNode {
    const { source, rewritten, recorder, hooks } = this.context;
    const path = unwrap(wrapped);
    // What another tool put in has no text, and so cannot be shown.
    const span = source.spanOf(path.node);
    if (!span) return { kind: 'literal', span: [0, 0] };
    const outer = outerSpan(path, source);
    const isOpaque = opaque || rewritten.has(path.node);
    // Judged before the children are rewritten.
    const origin = isOpaque ? undefined : originOf(path);
    const shape = isOpaque ? opaqueShape(path) : shapeOf(path, this, flow);

    let slot = this.argumentSlots.get(path.node);
    let guard: number | undefined;
    if (slot === undefined && isWanted(shape, need, origin)) {
      const isLink = continuesOptionalChain(path);
      guard = isLink ? this.guards.get(path.node) : undefined;
      if (!isLink || guard !== undefined) slot = this.record(path, flow);
    }
    if (slot !== undefined && guard !== undefined) {
      const reads = { value: recorder.read(slot), guard: recorder.read(guard), hooks: hooks() };
      restartChain(path.parentPath as NodePath, reads);
    }
    if (shape.prelude) recorder.prepend(path, [shape.prelude]);

    const { kind, operator, name, writesTo, children, callback } = shape;
    return { kind, operator, name, writesTo, span, outer, slot, guard, origin, children, callback };
  }

  /** A temporary that is marked as unset first wherever only that can tell whether it was set. */
  temporary(flow: Flow, options: { fresh?: boolean; retains?: boolean } = {}): string {
    const name = this.context.recorder.temporary({ fresh: flow.callback, ...options });
    if (flow.optional) this.unset.push(name);
    return name;
  }

  /** Whether reading it again at the end gives the same value, and does nothing else. */
  isRepeatable(path: NodePath, flow: Flow): boolean {
    if (flow.optional) return false;
    if (isConstant(path)) return true;
    if (flow.callback) return false;
    if (path.isThisExpression()) return !flow.conditional;
    return keepsItsValue(path) && (!flow.conditional || isSurelyInitialised(path));
  }

  private record(path: NodePath, flow: Flow): number {
    const { t, recorder } = this.context;
    if (this.isRepeatable(path, flow)) {
      return recorder.slotOf(repeat(t, path.node));
    }
    const name = recorder.copy(path, flow.callback);
    if (flow.optional) this.unset.push(name);
    return recorder.slotOf(build.identifier(name));
  }
}
