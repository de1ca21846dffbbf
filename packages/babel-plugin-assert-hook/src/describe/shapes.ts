import type { NodePath, types } from '@babel/core';
import type { SiteNode } from 'assert-runtime/internal';
import { child, children, isMember, isWrapper, keyName, unwrap, type Member } from '../babel';
import { callShape } from './calls';
import type { Describer, Flow, Need } from './describer';
import { isComparison, isConstant, isMidPath, mayBeUndeclared } from './rules';

/** What is particular to one kind of expression. */
export interface Shape extends Pick<
  SiteNode,
  'kind' | 'operator' | 'name' | 'writesTo' | 'children' | 'callback'
> {
  /** Has to run just before the expression. */
  prelude?: types.Expression;
}

const OPAQUE: Shape = { kind: 'operation' };

/** An expression as one value, without a look inside. */
export function opaqueShape({ type }: NodePath): Shape {
  return type === 'ArrayExpression' || type === 'ObjectExpression' ? { kind: 'literal' } : OPAQUE;
}

export function shapeOf(path: NodePath, describer: Describer, flow: Flow): Shape {
  const { node } = path;
  const part = (key: string, need: Need, partFlow = flow): SiteNode =>
    describer.describe(child(path, key), need, partFlow);
  const maybe: Flow = { ...flow, conditional: true };
  if (isConstant(path)) return { kind: 'literal' };

  switch (node.type) {
    case 'Identifier':
    case 'ThisExpression':
    case 'MetaProperty':
      return { kind: 'name' };
    case 'RegExpLiteral':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'ClassExpression':
    case 'JSXElement':
    case 'JSXFragment':
      return { kind: 'literal' };
    case 'ArrayExpression':
      return { kind: 'literal', children: listed(children(path, 'elements'), describer, flow) };
    case 'ObjectExpression':
      return { kind: 'literal', children: propertyValues(path, describer, flow) };
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return memberShape(path, describer, flow, isMidPath(path) ? 'none' : 'owner');
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'TaggedTemplateExpression':
      return callShape(path, describer, flow);
    case 'NewExpression':
      return { kind: 'operation', children: listed(children(path, 'arguments'), describer, flow) };
    case 'TemplateLiteral':
    case 'SequenceExpression':
      return {
        kind: 'operation',
        children: listed(children(path, 'expressions'), describer, flow),
      };
    case 'BinaryExpression': {
      const { operator } = node;
      if (operator === '|>') return OPAQUE;
      const need = isComparison(node) ? 'operand' : 'shown';
      // `#pin in safe` has no value on its left.
      const left = part('left', node.left.type === 'PrivateName' ? 'none' : need);
      const kind = isComparison(node) ? 'comparison' : 'operation';
      return { kind, operator, children: [left, part('right', need)] };
    }
    case 'LogicalExpression': {
      const operands = [part('left', 'operand'), part('right', 'operand', maybe)];
      return { kind: 'logical', operator: node.operator, children: operands };
    }
    case 'ConditionalExpression': {
      const test = part('test', 'operand');
      const arms = [part('consequent', 'operand', maybe), part('alternate', 'operand', maybe)];
      return { kind: 'conditional', children: [test, ...arms] };
    }
    case 'UnaryExpression': {
      const { operator } = node;
      if (operator === '!') return { kind: 'not', children: [part('argument', 'operand')] };
      if (operator === 'delete') return writeShape(node.argument);
      if (operator === 'typeof' && mayBeUndeclared(unwrap(child(path, 'argument')))) return OPAQUE;
      return { kind: 'operation', operator, children: [part('argument', 'shown')] };
    }
    case 'AssignmentExpression':
      return writeShape(node.left);
    case 'UpdateExpression':
      return writeShape(node.argument);
    case 'AwaitExpression':
      return { kind: 'await', children: [part('argument', 'none')] };
    default:
      return OPAQUE;
  }
}

/** A write works on a place, not on its value, so it is one value itself. */
function writeShape(place: types.Node): Shape {
  let owner = place;
  while (isMember(owner) || isWrapper(owner))
    owner = isMember(owner) ? owner.object : owner.expression;
  const writesTo = owner !== place && owner.type === 'Identifier' ? owner.name : undefined;
  return { kind: 'operation', writesTo };
}

/** The elements of a list that are worth showing. */
export function listed(
  paths: NodePath[],
  describer: Describer,
  flow: Flow,
): SiteNode[] | undefined {
  const described = paths
    .map((path) => (path.isSpreadElement() ? child(path, 'argument') : path))
    .filter((path) => path.isExpression())
    .map((path) => describer.describe(path, 'shown', flow))
    .filter(isWorthShowing);
  return described.length > 0 ? described : undefined;
}

function isWorthShowing(node: SiteNode): boolean {
  return node.kind !== 'literal' || node.children !== undefined;
}

function propertyValues(
  object: NodePath,
  describer: Describer,
  flow: Flow,
): SiteNode[] | undefined {
  const described = children(object, 'properties').flatMap((property): SiteNode[] => {
    const { node } = property;
    if (node.type === 'SpreadElement') return listed([property], describer, flow) ?? [];
    if (node.type !== 'ObjectProperty') return [];
    const key = keyName(node.key, node.computed);
    const { shorthand } = node;
    // `{ __proto__ }` makes a property, but `{ __proto__: x }` sets the prototype.
    if (shorthand && key === '__proto__') return [];
    const computed = node.computed ? listed([child(property, 'key')], describer, flow) : undefined;
    const values = listed([child(property, 'value')], describer, flow) ?? [];
    node.shorthand &&= node.value.type === 'Identifier';
    return [
      ...(computed ?? []),
      ...values.map((value) => ({ ...value, key, shorthand: shorthand || undefined })),
    ];
  });
  return described.length > 0 ? described : undefined;
}

/** The owner and the computed key of `a.b` or `a[b]`. */
export function memberShape(
  path: NodePath,
  describer: Describer,
  flow: Flow,
  ownerNeed: Need,
): Shape & { name: string; children: SiteNode[] } {
  const { type, property, computed, object, optional } = path.node as Member;
  const owner = child(path, 'object');
  const previousLink = unwrap(owner).node;
  const parts = [describer.describe(owner, object.type === 'Super' ? 'none' : ownerNeed, flow)];
  if (type === 'OptionalMemberExpression') {
    describer.guards.set(path.node, optional ? parts[0]?.slot : describer.guards.get(previousLink));
  }
  const name = keyName(property, computed) ?? '';
  if (computed) {
    const keyFlow = type === 'OptionalMemberExpression' ? { ...flow, optional: true } : flow;
    parts.push(...(listed([child(path, 'property')], describer, keyFlow) ?? []));
  }
  return { kind: 'property', name, children: parts };
}
