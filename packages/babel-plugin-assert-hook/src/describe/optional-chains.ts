import type { NodePath, types } from '@babel/core';
import { withWrappers, wrap } from '../babel';
import * as build from '../nodes';

/** `(x = a?.b).c` would end the chain that `a?.b.c` continues. */
export function continuesOptionalChain(path: NodePath): boolean {
  const { parent, key } = withWrappers(path);
  const isLink =
    parent.type === 'OptionalMemberExpression' || parent.type === 'OptionalCallExpression';
  const isHead = key === 'object' || key === 'callee';
  return isLink && isHead && !parent.optional && path.type.startsWith('Optional');
}

/**
 * Ends a chain at `link`, so that its value can be copied, and starts a new one that is cut short
 * exactly if the first was. `guard` reads what stood before the last `?.`.
 *
 *     a?.b.c  →  hooks.link(a?.b, a)?.[0].c
 */
export function restartChain(
  link: NodePath,
  guard: types.Expression,
  hooks: types.Expression,
): void {
  const callee = build.member(hooks, build.identifier('link'));
  const box = build.call(callee, [link.node as types.Expression, guard]);
  wrap(link, box, 'arguments');
  const restarted: types.OptionalMemberExpression = {
    type: 'OptionalMemberExpression',
    object: box,
    property: build.number(0),
    computed: true,
    optional: true,
  };
  wrap(link.parentPath as NodePath, restarted, 'object');
}
