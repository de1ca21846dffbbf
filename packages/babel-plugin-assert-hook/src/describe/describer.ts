import type { NodePath, types } from '@babel/core';
import type { SiteNode } from 'assert-runtime/internal';
import { repeat, unwrap, type Types } from '../babel';
import * as build from '../nodes';
import { outerSpan } from './layout';
import type { Recorder } from './recorder';
import {
  continuesOptionalChain,
  isConstant,
  isSurelyInitialised,
  isTooLarge,
  keepsItsValue,
  originOf,
} from './rules';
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

/** Turns an expression into its description, and makes it record its values on the way. */
export class Describer {
  private unset: string[] = [];

  constructor(readonly context: DescriberContext) {}

  /** Describes an operand, or the result of a callback. `slot` says that it has one already. */
  root(path: NodePath, flow: Flow, slot?: number): SiteNode {
    const { t, recorder, hooks } = this.context;
    const outerUnset = this.unset;
    this.unset = [];
    const need = slot === undefined ? 'operand' : 'none';
    const description = this.describe(path, need, flow, isTooLarge(t, path.node));
    // a?.b(x) → ($value = hooks, a?.b($value = x))
    recorder.prepend(path, build.assignAll(this.unset, hooks));
    this.unset = outerUnset;
    description.slot ??= slot;
    return description;
  }

  describe(wrapped: NodePath, need: Need, flow: Flow, opaque = false): SiteNode {
    const { source, rewritten } = this.context;
    const path = unwrap(wrapped);
    // What another tool put in has no text, and so cannot be shown.
    const span = source.spanOf(path.node);
    if (!span) return { kind: 'literal', span: [0, 0] };
    const outer = outerSpan(path, source);
    const isOpaque = opaque || rewritten.has(path.node);
    // Judged before the children are rewritten.
    const origin = isOpaque ? undefined : originOf(path);
    const shape: Shape = isOpaque ? opaqueShape(path) : shapeOf(path, this, flow);

    const isWanted =
      need === 'operand' ||
      (need !== 'none' &&
        shape.kind !== 'literal' &&
        !(need === 'owner' && origin === 'namespace'));
    // The runtime works out the value of `a && b` from `a` and `b`. Wrapping it would also change
    // how coverage tools count the branches of `a && b && c`.
    const isDerived = shape.kind === 'logical' || shape.kind === 'conditional';
    const isRecorded =
      isWanted && (!isDerived || need === 'owner') && !continuesOptionalChain(path);
    const slot = isRecorded ? this.record(path, flow) : undefined;
    if (shape.prelude) this.context.recorder.prepend(path, [shape.prelude]);

    const isWrapped = outer && (outer[0] !== span[0] || outer[1] !== span[1]);
    const { kind, operator, name, children, callback } = shape;
    return {
      kind,
      operator,
      name,
      span,
      outer: isWrapped ? outer : undefined,
      slot,
      origin,
      children,
      callback,
    };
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
