import type { types } from '@babel/core';
import type { Types } from '../babel';
import * as build from '../nodes';

export type Host = types.Function | types.StaticBlock | types.Program;

/** The temporaries of one function. Default parameters and class fields have none. */
export type Frame = Set<string> | undefined;

/** Puts a statement first in a function, a static block or the program. */
export function prependStatement(t: Types, host: Host, statement: types.Statement): void {
  if (host.type === 'Program' || host.type === 'StaticBlock') {
    host.body.unshift(statement);
    return;
  }
  if (host.body.type !== 'BlockStatement') {
    // Coverage tools count an arrow's expression as a statement, by its location.
    const { loc } = host.body;
    host.body = { ...t.blockStatement([{ ...t.returnStatement(host.body), loc }]), loc };
  }
  host.body.body.unshift(statement);
}

const HOSTS = new Set([
  'Program',
  'StaticBlock',
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ObjectMethod',
  'ClassMethod',
  'ClassPrivateMethod',
]);
const FIELDS = new Set(['ClassProperty', 'ClassPrivateProperty', 'ClassAccessorProperty']);

/**
 * Visits every node, inner ones first, with the frame that it runs in, and declares what the
 * visitor adds to each frame. Being local is what keeps recursion and interleaved `await`s apart.
 */
export function walkFrames(
  t: Types,
  program: types.Program,
  visit: (node: types.Node, frame: Frame) => void,
): void {
  const { VISITOR_KEYS } = t;
  const walk = (node: types.Node, outer: Frame): void => {
    const own = HOSTS.has(node.type) ? new Set<string>() : undefined;
    for (const key of VISITOR_KEYS[node.type] ?? []) {
      const part = Reflect.get(node, key) as types.Node | (types.Node | null)[] | null | undefined;
      if (!part) continue;
      const hasNoFrame = own ? key === 'params' : key === 'value' && FIELDS.has(node.type);
      // A method's computed key and its decorators run outside it.
      const frame = hasNoFrame ? undefined : own && key === 'body' ? own : outer;
      if (!Array.isArray(part)) walk(part, frame);
      else for (const element of part) if (element) walk(element, frame);
    }
    if (own?.size) prependStatement(t, node as Host, build.variables(own));
    visit(node, outer);
  };
  walk(program, undefined);
}
