import type * as Babel from '@babel/core';
import type { NodePath, types } from '@babel/core';
import { identifier, member } from './nodes';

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
 * Puts `wrapper`, which holds the path's node under `key`, in the node's
 * place. Unlike `replaceWith`, this moves the path along with its node, so the references that
 * bindings hold stay right for other plugins, and no scope has to be crawled again.
 */
export function wrap(path: NodePath, wrapper: types.Node, key: string): void {
  const { node, listKey } = path;
  const parent = path.parentPath as NodePath;
  const place = path.key as string | number;
  // Coverage tools count by location, and read their hints from the comments.
  wrapper.loc = node.loc;
  if (node.leadingComments) {
    wrapper.leadingComments = node.leadingComments;
    node.leadingComments = null;
  }
  Reflect.set(path.container as object, place, wrapper);

  const holder: unknown = Reflect.get(wrapper, key);
  path.parentPath = child(parent, listKey ? `${listKey}.${place}` : String(place));
  path.parent = wrapper;
  if (Array.isArray(holder)) {
    Object.assign(path, { container: holder, listKey: key, key: holder.indexOf(node) });
  } else {
    Object.assign(path, { container: wrapper, listKey: undefined, key });
  }
}

/** A copy of a simple expression, without its comments. */
export function repeat(t: Types, node: types.Node): types.Expression {
  if (node.type === 'Identifier') return identifier(node.name);
  if (node.type === 'MemberExpression' && node.property.type === 'Identifier' && !node.computed) {
    return member(repeat(t, node.object), identifier(node.property.name));
  }
  return t.removeComments(t.cloneNode(node)) as types.Expression;
}
