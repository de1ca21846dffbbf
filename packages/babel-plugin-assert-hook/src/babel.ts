import type * as Babel from '@babel/core';
import type { NodePath, types } from '@babel/core';

/** The host's own Babel, as it is handed to a plugin. */
export type BabelApi = typeof Babel & Babel.ConfigAPI;
export type Types = typeof types;
export type Scope = NodePath['scope'];
export type Binding = NonNullable<ReturnType<Scope['getBinding']>>;

const WRAPPERS = new Set([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
  'TSNonNullExpression',
  'TSInstantiationExpression',
  'TypeCastExpression',
]);

/** Parentheses and casts, which do nothing at run time. */
export function isWrapper(node: types.Node): node is types.ParenthesizedExpression {
  return WRAPPERS.has(node.type);
}

/** `(x as T)!` → `x` */
export function unwrap(path: NodePath): NodePath {
  let inner = path;
  while (isWrapper(inner.node)) inner = child(inner, 'expression');
  return inner;
}

/** `x` → `(x as T)!` */
export function withWrappers(path: NodePath): NodePath {
  let outer = path;
  while (outer.parentPath && isWrapper(outer.parent)) outer = outer.parentPath;
  return outer;
}

export function child(path: NodePath, key: string): NodePath {
  return path.get(key) as NodePath;
}

export function children(path: NodePath, key: string): NodePath[] {
  return path.get(key) as NodePath[];
}

export type Member = types.MemberExpression | types.OptionalMemberExpression;

export function isMember(node: types.Node): node is Member {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
}

/** `a.b`, `a['b']` and `{ b: … }` → `b` */
export function keyName(key: types.Node, computed: boolean): string | undefined {
  if (key.type === 'StringLiteral') return key.value;
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

/**
 * Puts a node in a path's place. `path.replaceWith` would queue and register it at several times
 * the cost, while nothing has been visited yet and the scopes are crawled again afterwards.
 */
export function substitute(path: NodePath, replacement: types.Node): void {
  const container = path.container as unknown as Record<string | number, types.Node>;
  const replaced = container[path.key as string | number] as types.Node;
  // Coverage tools count by location, and read their hints from the comments.
  replacement.loc = replaced.loc;
  if (replaced.leadingComments) {
    replacement.leadingComments = replaced.leadingComments;
    replaced.leadingComments = null;
  }
  container[path.key as string | number] = replacement;
}

/** A copy of a simple expression, without its comments. */
export function repeat(t: Types, node: types.Node): types.Expression {
  return t.removeComments(t.cloneNode(node)) as types.Expression;
}
