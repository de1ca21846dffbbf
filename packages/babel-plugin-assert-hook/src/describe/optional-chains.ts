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
 * Goes on with a chain that the `copy` of a link has ended, in a new one that is cut short exactly
 * if the first was. `guard` reads what stood before the last `?.`.
 *
 *     ($value = a?.b).c  →  hooks.link($value = a?.b, a)?.($value).c
 */
export function restartChain(
  copy: NodePath,
  { value, guard, hooks }: Record<'value' | 'guard' | 'hooks', types.Expression>,
): void {
  const link = build.member(hooks, build.identifier('link'));
  const callee = build.call(link, [copy.node as types.Expression, guard]);
  wrap(copy, callee, 'arguments');
  const restarted: types.OptionalCallExpression = {
    type: 'OptionalCallExpression',
    callee,
    arguments: [value],
    optional: true,
  };
  wrap(copy.parentPath as NodePath, restarted, 'callee');
}
