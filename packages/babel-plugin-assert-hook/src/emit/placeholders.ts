import type { NodePath, types } from '@babel/core';
import { repeat, wrap, type Types } from '../babel';
import type { Recorder } from '../describe/recorder';
import { guardedCall } from './guarded-call';
import { hookCall } from './hook-call';
import type { Plan } from './plan';

interface Pending {
  plan: Plan;
  values: readonly types.Expression[];
  /** Those of the values that the placeholder holds. */
  variables: readonly types.Expression[];
}

/**
 * Compile time grows with the nodes that other plugins have to visit. So they see only
 *
 *     (hooks, x, y, assert((_value = f(x)) > y))
 *
 * which holds every name that they may rewrite, and works as it is. It is expanded after them.
 */
export class Placeholders {
  // Keyed by a mark in `extra`, which survives when another plugin clones the node.
  private readonly pending = new Map<unknown, Pending>();

  constructor(private readonly t: Types) {}

  add(call: NodePath, plan: Plan, recorder: Recorder, hooks: types.Expression): types.Node {
    const { values, temporaries } = recorder;
    const variables = values.filter(
      (value) =>
        value.type === 'ThisExpression' ||
        (value.type === 'Identifier' && !temporaries.includes(value.name)),
    );
    const mark = this.pending.size;
    this.pending.set(mark, { plan, values, variables });
    const placeholder = this.t.sequenceExpression([
      hooks,
      ...variables,
      call.node as types.Expression,
    ]);
    placeholder.extra = { assertHook: mark };
    wrap(call, placeholder, 'expressions');
    return placeholder;
  }

  expandAll(program: types.Node): void {
    this.t.traverseFast(program, (node) => {
      if (node.type !== 'SequenceExpression') return;
      const pending = this.pending.get(node.extra?.assertHook);
      if (pending) this.expand(node, pending);
    });
  }

  private expand(placeholder: types.SequenceExpression, pending: Pending): void {
    const { t } = this;
    const { plan } = pending;
    const [hooks, ...variables] = placeholder.expressions;
    const call = variables.pop();
    const isIntact =
      call?.type === 'CallExpression' &&
      call.arguments.length === plan.argumentCount &&
      variables.length === pending.variables.length;
    if (!hooks || !isIntact) return;

    const values = pending.values.map(
      (value) => variables[pending.variables.indexOf(value)] ?? repeat(t, value),
    );
    const expansion = { t, plan, call, hooks, values };
    placeholder.expressions =
      'guard' in plan.form ? guardedCall(expansion, plan.form) : [hookCall(expansion, plan.form)];
    placeholder.extra = undefined;
  }
}
