import type { types } from '@babel/core';

export type Node = types.Node;

/** A node and where it stands in the tree: a much cheaper stand-in for Babel's `NodePath`. */
export interface Place<Type extends Node = Node> {
  node: Type;
  parent?: Place;
  /** The field of the parent's node that holds it. */
  key: string;
  /** Its position, if that field is a list. */
  index?: number;
}

const NOT_CHILDREN = new Set([
  'loc',
  'extra',
  'leadingComments',
  'innerComments',
  'trailingComments',
]);

export function fieldsOf(node: Node): Record<string, unknown> {
  return node as unknown as Record<string, unknown>;
}

function isNode(value: unknown): value is Node {
  return typeof (value as Partial<Node> | null | undefined)?.type === 'string';
}

/** Returns `false` to skip the children. */
type Visitor = (place: Place) => unknown;

function walkOne(parent: Place, key: string, node: Node | null | undefined, visit: Visitor): void {
  if (node) walk({ node, parent, key, index: undefined }, visit);
}

function walkList(parent: Place, key: string, list: readonly unknown[], visit: Visitor): void {
  for (let index = 0; index < list.length; index++) {
    const node = list[index] as Node | null | undefined;
    if (node?.type !== undefined) walk({ node, parent, key, index }, visit);
  }
}

function walkEveryField(place: Place, visit: Visitor): void {
  const fields = fieldsOf(place.node);
  for (const key in fields) {
    const field = fields[key];
    if (typeof field !== 'object' || field === null || NOT_CHILDREN.has(key)) continue;
    if (Array.isArray(field)) walkList(place, key, field, visit);
    else if (isNode(field)) walkOne(place, key, field, visit);
  }
}

/** Visits a place and all below it, parents first. The commonest nodes are spelled out for speed. */
export function walk(place: Place, visit: Visitor): void {
  if (visit(place) === false) return;
  const { node } = place;
  switch (node.type) {
    case 'Identifier':
      if (node.typeAnnotation || node.decorators) walkEveryField(place, visit);
      break;
    case 'MemberExpression':
      walk({ node: node.object, parent: place, key: 'object', index: undefined }, visit);
      walk({ node: node.property, parent: place, key: 'property', index: undefined }, visit);
      break;
    case 'CallExpression':
      walk({ node: node.callee, parent: place, key: 'callee', index: undefined }, visit);
      if (node.typeParameters) walkOne(place, 'typeParameters', node.typeParameters, visit);
      if (node.typeArguments) walkOne(place, 'typeArguments', node.typeArguments, visit);
      walkList(place, 'arguments', node.arguments, visit);
      break;
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      break;
    case 'ExpressionStatement':
      walkOne(place, 'expression', node.expression, visit);
      break;
    case 'ObjectProperty':
      if (node.decorators) walkList(place, 'decorators', node.decorators, visit);
      walkOne(place, 'key', node.key, visit);
      walkOne(place, 'value', node.value, visit);
      break;
    case 'ObjectExpression':
      walkList(place, 'properties', node.properties, visit);
      break;
    case 'BlockStatement':
      walkList(place, 'body', node.body, visit);
      break;
    case 'VariableDeclaration':
      walkList(place, 'declarations', node.declarations, visit);
      break;
    case 'VariableDeclarator':
      walkOne(place, 'id', node.id, visit);
      walkOne(place, 'init', node.init, visit);
      break;
    case 'BinaryExpression':
    case 'LogicalExpression':
      walkOne(place, 'left', node.left, visit);
      walkOne(place, 'right', node.right, visit);
      break;
    case 'ArrowFunctionExpression':
      walkOne(place, 'typeParameters', node.typeParameters, visit);
      walkList(place, 'params', node.params, visit);
      walkOne(place, 'returnType', node.returnType, visit);
      walkOne(place, 'body', node.body, visit);
      break;
    case 'ArrayExpression':
      walkList(place, 'elements', node.elements, visit);
      break;
    default:
      walkEveryField(place, visit);
  }
}

export function child(parent: Place, key: string): Place {
  return { node: fieldsOf(parent.node)[key] as Node, parent, key, index: undefined };
}

/** The elements of a list, without its holes. */
export function children(parent: Place, key: string): Place[] {
  const places: Place[] = [];
  const list = fieldsOf(parent.node)[key] as (Node | null)[];
  for (let index = 0; index < list.length; index++) {
    const node = list[index];
    if (node) places.push({ node, parent, key, index });
  }
  return places;
}

/** The nearest of a place and its ancestors that passes a test. */
export function closest(
  start: Place | undefined,
  test: (place: Place) => boolean,
): Place | undefined {
  let place = start;
  while (place && !test(place)) place = place.parent;
  return place;
}

/** Whether a place, or any below it, passes a test. `isBoundary` keeps the search out of a node. */
export function contains(
  root: Place,
  test: (node: Node) => boolean,
  isBoundary?: (node: Node) => boolean,
): boolean {
  let isFound = false;
  walk(root, ({ node }) => {
    isFound ||= test(node);
    return !isFound && !isBoundary?.(node);
  });
  return isFound;
}

export function isFunction(node: Node): node is types.Function {
  switch (node.type) {
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassPrivateMethod':
      return true;
    default:
      return false;
  }
}

/** Whether an `await` or a `yield` in an expression pauses the function around it. */
export function pauses(expression: Place): boolean {
  const isPause = ({ type }: Node): boolean =>
    type === 'AwaitExpression' || type === 'YieldExpression';
  return contains(expression, isPause, isFunction);
}

/** Parentheses and casts, which do nothing at run time. */
export function isWrapper(node: Node): node is types.ParenthesizedExpression {
  switch (node.type) {
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSTypeAssertion':
    case 'TSNonNullExpression':
    case 'TSInstantiationExpression':
    case 'TypeCastExpression':
      return true;
    default:
      return false;
  }
}

/** `(x as T)!` → `x` */
export function unwrap(place: Place): Place {
  let inner = place;
  while (isWrapper(inner.node)) inner = child(inner, 'expression');
  return inner;
}

/** `x` → `(x as T)!` */
export function withWrappers(place: Place): Place {
  let outer = place;
  while (outer.parent && isWrapper(outer.parent.node)) outer = outer.parent;
  return outer;
}

/** The node that uses an expression's value, beyond any parentheses and casts. */
export function userOf(place: Place): Node | undefined {
  return withWrappers(place).parent?.node;
}

export type Member = types.MemberExpression | types.OptionalMemberExpression;

export function isMember(node: Node): node is Member {
  return node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
}

export function isCall(node: Node): node is types.CallExpression | types.OptionalCallExpression {
  return node.type === 'CallExpression' || node.type === 'OptionalCallExpression';
}

/** Whether it is a part of an optional chain, from the first `?.` on. */
export function isOptionalLink(
  node: Node | undefined,
): node is types.OptionalMemberExpression | types.OptionalCallExpression {
  return node?.type === 'OptionalMemberExpression' || node?.type === 'OptionalCallExpression';
}

/** `a.b`, `a['b']` and `{ b: … }` → `b` */
export function keyName(key: Node, computed: boolean): string | undefined {
  if (key.type === 'StringLiteral') return key.value;
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  return key.type === 'Identifier' && !computed ? key.name : undefined;
}

/** `a.b` and `a['b']` → `b`. Empty for any other node, and for a key that is computed. */
export function memberName(node: Node | undefined): string {
  return (node && isMember(node) ? keyName(node.property, node.computed) : undefined) ?? '';
}

/** `a.b.c` → `a` */
export function rootOf(place: Place): Place {
  let root = unwrap(place);
  while (isMember(root.node)) root = unwrap(child(root, 'object'));
  return root;
}

/** Whether it is the `a?.b` of `a?.b.c`, where parentheses around it would end the chain. */
export function continuesOptionalChain(place: Place): boolean {
  if (!isOptionalLink(place.node)) return false;
  const { parent, key } = withWrappers(place);
  const link = parent?.node;
  return isOptionalLink(link) && !link.optional && (key === 'object' || key === 'callee');
}

/** Whether an identifier names a variable, and not a property or a label. */
export function isVariableName({ key, parent }: Place): boolean {
  if (key === 'key' || key === 'property')
    return fieldsOf((parent as Place).node).computed === true;
  return key !== 'label' && key !== 'meta' && parent?.node.type !== 'PrivateName';
}

/** Whether `outer` is the place of `inner` or of one of its ancestors. */
export function encloses(outer: Place, inner: Place): boolean {
  let place: Place | undefined = inner;
  while (place && place.node !== outer.node) place = place.parent;
  return place !== undefined;
}

/** Its offset in the file. A node that another tool built counts as the first. */
export function startOf({ node }: Place): number {
  return node.start ?? 0;
}

export function textOf({ node }: Place, code: string): string {
  return code.slice(node.start ?? 0, node.end ?? 0);
}
