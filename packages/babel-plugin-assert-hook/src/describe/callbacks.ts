import type { NodePath, types } from '@babel/core';
import type { SiteCallback, SiteNode } from 'assert-runtime/internal';
import { child, children, isMember, unwrap, wrap } from '../babel';
import { hasIgnorePragma } from '../pragma';
import * as build from '../nodes';
import type { Describer, Flow } from './describer';

type Inline = types.ArrowFunctionExpression | types.FunctionExpression;

interface Loop {
  callback: NodePath;
  method: string;
  receiver: SiteNode;
}

/** Makes the one real run of an `every` or `some` callback leave a trace. */
export function observeCallback(
  loop: Loop,
  describer: Describer,
  flow: Flow,
): SiteCallback | undefined {
  const callback = unwrap(loop.callback);
  if (callback.isArrowFunctionExpression() || callback.isFunctionExpression()) {
    // One that calls itself would overwrite its own trace.
    if ('id' in callback.node && callback.node.id) return observeNamed(loop, describer, flow);
    const { async, generator } = callback.node;
    const isObservable = !async && !generator && !hasIgnorePragma(callback.node);
    return isObservable ? observeInline(callback, describer, flow) : undefined;
  }
  const isNamed = callback.isIdentifier() || isMember(callback.node) || callback.isCallExpression();
  return isNamed ? observeNamed(loop, describer, flow) : undefined;
}

/** The expression that a function returns, if it has only that one way to end. */
function soleResult(callback: NodePath): NodePath | undefined {
  const body = child(callback, 'body');
  if (!body.isBlockStatement()) return body;
  let returns = 0;
  body.traverse({
    Function: (inner) => {
      inner.skip();
    },
    ReturnStatement: () => {
      returns++;
    },
  });
  const last = children(body, 'body').at(-1);
  const isSole = returns === 1 && last?.isReturnStatement() && last.node.argument;
  return isSole ? child(last, 'argument') : undefined;
}

// (o) => o.qty > 0  →  ($runs = 0, (o) => ($runs++, $element = o, $result = ($qty = o.qty) > 0))
function observeInline(callback: NodePath, describer: Describer, flow: Flow): SiteCallback {
  const { t, recorder } = describer.context;
  const node = callback.node as Inline;
  const runs = describer.temporary(flow, { fresh: true, retains: false });
  const effects: types.Expression[] = [t.updateExpression('++', build.identifier(runs))];
  const description: SiteCallback = { runs: recorder.slotOf(build.identifier(runs)) };

  // TypeScript's `this` parameter takes no argument.
  const parameter = node.params.find(
    (param) => param.type !== 'Identifier' || param.name !== 'this',
  );
  if (parameter?.type === 'Identifier') {
    const element = recorder.temporary({ fresh: true });
    effects.push(build.assign(element, build.identifier(parameter.name)));
    description.element = recorder.slotOf(build.identifier(element));
  }

  const body = child(callback, 'body');
  const result = soleResult(callback);
  if (result) description.result = describer.root(result, { callback: true });
  if (t.isBlockStatement(node.body)) {
    node.body.body.unshift(...effects.map((effect) => t.expressionStatement(effect)));
  } else {
    recorder.prepend(body, effects);
  }
  recorder.prepend(callback, [build.assign(runs, build.number(0))]);
  return description;
}

// xs.every(isEven)  →  xs.every($runs = hooks.watch(xs, 'every', isEven))
function observeNamed(
  { callback, method, receiver }: Loop,
  describer: Describer,
  flow: Flow,
): SiteCallback | undefined {
  const { t, recorder, hooks } = describer.context;
  if (receiver.slot === undefined) return undefined;
  const runs = describer.temporary(flow);
  const watched = build.call(build.member(hooks(), build.identifier('watch')), [
    recorder.read(receiver.slot),
    t.stringLiteral(method),
    callback.node as types.Expression,
  ]);
  wrap(callback, watched, 'arguments');
  wrap(callback.parentPath as NodePath, build.assign(runs, watched), 'right');
  return { runs: recorder.slotOf(build.identifier(runs)) };
}
