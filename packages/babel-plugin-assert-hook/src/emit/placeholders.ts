import type { NodePath, types } from '@babel/core';
import { repeat, wrap, type Types } from '../babel';
import type { Recorder } from '../describe/recorder';
import * as build from '../nodes';
import { walkFrames } from './frames';
import { guardedCall } from './guarded-call';
import { hookCall } from './hook-call';
import type { Plan } from './plan';

interface Pending {
  plan: Plan;
  temporaries: readonly string[];
  values: readonly types.Expression[];
  /** Those of the values that the placeholder holds. */
  variables: readonly types.Expression[];
}

/**
 * Compile time grows with the nodes that other plugins have to visit. So they see only
 *
 *     (hooks, x, y, assert(($value = f(x)) > y))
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
    this.pending.set(mark, { plan, temporaries, values, variables });
    const placeholder = build.sequence([hooks, ...variables, call.node as types.Expression]);
    placeholder.extra = { assertHook: mark };
    wrap(call, placeholder, 'expressions');
    return placeholder;
  }

  expandAll(program: types.Program): void {
    walkFrames(this.t, program, (node, frame) => {
      if (node.type !== 'SequenceExpression') return;
      const pending = this.pending.get(node.extra?.assertHook);
      if (!pending) return;
      node.extra = undefined;
      node.expressions = this.expand(node.expressions, pending);
      if (frame) {
        for (const name of pending.temporaries) frame.add(name);
      } else if (pending.temporaries.length > 0) {
        node.expressions = [this.inOwnFrame(node.expressions, pending.temporaries)];
      }
    });
  }

  private expand(expressions: types.Expression[], pending: Pending): types.Expression[] {
    const { t } = this;
    const { plan } = pending;
    const [hooks, ...variables] = expressions;
    const call = variables.pop();
    const isIntact =
      call?.type === 'CallExpression' &&
      call.arguments.length === plan.argumentCount &&
      variables.length === pending.variables.length;
    if (!hooks || !isIntact) return expressions;

    const values = pending.values.map(
      (value) => variables[pending.variables.indexOf(value)] ?? repeat(t, value),
    );
    const expansion = { t, plan, call, hooks, values };
    return 'guard' in plan.form
      ? guardedCall(expansion, plan.form)
      : [hookCall(expansion, plan.form)];
  }

  /** x = assert(…)  →  x = (($value) => assert(…))() */
  private inOwnFrame(expressions: types.Expression[], names: readonly string[]): types.Expression {
    const { t } = this;
    const parameters = names.map((name) => build.identifier(name));
    return build.call(t.arrowFunctionExpression(parameters, build.sequence(expressions)), []);
  }
}
