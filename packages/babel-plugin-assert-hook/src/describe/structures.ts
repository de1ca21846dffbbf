import type { SiteNode } from 'assert-runtime/internal';
import { child, children, keyName, rootOf, unwrap, type Member, type Place } from '../syntax/place';
import { callStructure } from './calls';
import type { Describer, Flow, Need } from './describer';
import { isComparison, isConstant, mayBeUndeclared } from './rules';

const FIRST_FAR_INDEX = 10;

/** The fields of a `SiteNode` that depend on the kind of expression. */
export type Structure = Pick<
  SiteNode,
  'kind' | 'operator' | 'name' | 'callee' | 'writesTo' | 'children' | 'callback'
>;

const OPAQUE: Structure = { kind: 'operation' };
const LITERAL: Structure = { kind: 'literal' };
const NAME: Structure = { kind: 'name' };

/** An expression as one value, without a look inside. */
export function opaqueStructure({ node: { type } }: Place): Structure {
  return type === 'ArrayExpression' || type === 'ObjectExpression' ? LITERAL : OPAQUE;
}

export function structureOf(place: Place, describer: Describer, flow: Flow): Structure {
  const { node } = place;
  const { scopes } = describer.context;
  if (isConstant(place, scopes)) return LITERAL;
  const part = (key: string, need: Need, partFlow = flow): SiteNode =>
    describer.describe(child(place, key), need, partFlow);

  switch (node.type) {
    case 'Identifier':
    case 'ThisExpression':
    case 'MetaProperty':
      return NAME;
    case 'RegExpLiteral':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
    case 'ClassExpression':
    case 'JSXElement':
    case 'JSXFragment':
      return LITERAL;
    case 'ArrayExpression':
      return { kind: 'literal', children: listed(children(place, 'elements'), describer, flow) };
    case 'ObjectExpression':
      return { kind: 'literal', children: propertyValues(place, describer, flow) };
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return memberStructure(place, describer, flow, 'owner');
    case 'CallExpression':
    case 'OptionalCallExpression':
    case 'TaggedTemplateExpression':
      return callStructure(place, describer, flow);
    case 'NewExpression':
      return { kind: 'operation', children: listed(children(place, 'arguments'), describer, flow) };
    case 'TemplateLiteral':
    case 'SequenceExpression':
      return {
        kind: 'operation',
        children: listed(children(place, 'expressions'), describer, flow),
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
      const operands = [
        part('left', 'operand'),
        part('right', 'operand', { ...flow, conditional: true }),
      ];
      return { kind: 'logical', operator: node.operator, children: operands };
    }
    case 'ConditionalExpression': {
      const test = part('test', 'operand');
      const maybe = { ...flow, conditional: true };
      const arms = [part('consequent', 'operand', maybe), part('alternate', 'operand', maybe)];
      return { kind: 'conditional', children: [test, ...arms] };
    }
    case 'UnaryExpression': {
      const { operator } = node;
      if (operator === '!') return { kind: 'not', children: [part('argument', 'operand')] };
      if (operator === 'delete') return writeStructure(child(place, 'argument'));
      if (operator === 'typeof' && mayBeUndeclared(unwrap(child(place, 'argument')), scopes))
        return OPAQUE;
      return { kind: 'operation', operator, children: [part('argument', 'shown')] };
    }
    case 'AssignmentExpression':
      return writeStructure(child(place, 'left'));
    case 'UpdateExpression':
      return writeStructure(child(place, 'argument'));
    case 'AwaitExpression':
      return { kind: 'await', children: [part('argument', 'none')] };
    default:
      return OPAQUE;
  }
}

/**
 * An assignment, update or `delete` is shown as one value, because its target cannot be replaced by
 * a value.
 */
function writeStructure(target: Place): Structure {
  const owner = rootOf(target).node;
  const isProperty = owner !== unwrap(target).node;
  return {
    kind: 'operation',
    writesTo: isProperty && owner.type === 'Identifier' ? owner.name : undefined,
  };
}

/** The elements of a list that are worth showing. */
export function listed(places: Place[], describer: Describer, flow: Flow): SiteNode[] | undefined {
  let described: SiteNode[] | undefined;
  places.forEach((place) => {
    const node = shown(place, describer, flow);
    if (node) (described ??= []).push(node);
  });
  return described;
}

/** Describes an element or an argument, unless it is not worth showing. */
function shown(place: Place, describer: Describer, flow: Flow): SiteNode | undefined {
  const { type } = place.node;
  if (type === 'ArgumentPlaceholder' || isConstant(place, describer.context.scopes))
    return undefined;
  const node =
    type === 'SpreadElement'
      ? describer.describe(child(place, 'argument'), 'shown', { ...flow, quoted: true })
      : describer.describe(place, 'shown', flow);
  return node.kind !== 'literal' || node.children ? node : undefined;
}

function propertyValues(object: Place, describer: Describer, flow: Flow): SiteNode[] | undefined {
  let described: SiteNode[] | undefined;
  const add = (place: Place): SiteNode | undefined => {
    const node = shown(place, describer, flow);
    if (node) (described ??= []).push(node);
    return node;
  };
  children(object, 'properties').forEach((property) => {
    const { node } = property;
    if (node.type === 'SpreadElement') add(property);
    if (node.type !== 'ObjectProperty') return;
    const key = keyName(node.key, node.computed);
    // `{ __proto__ }` makes a property, but `{ __proto__: x }` sets the prototype.
    if (node.shorthand && key === '__proto__') return;
    if (node.computed) add(child(property, 'key'));
    const value = add(child(property, 'value'));
    if (!value) return;
    value.key = key;
    value.shorthand = node.shorthand || undefined;
  });
  return described;
}

/** The owner and the computed key of `a.b` or `a[b]`. */
export function memberStructure(
  place: Place,
  describer: Describer,
  flow: Flow,
  ownerNeed: Need,
): Structure & { name: string; children: SiteNode[] } {
  const { type, property, computed, object, optional } = place.node as Member;
  const owner = child(place, 'object');
  const parts = [describer.describe(owner, object.type === 'Super' ? 'none' : ownerNeed, flow)];
  if (type === 'OptionalMemberExpression') {
    describer.guards.set(
      place.node,
      optional ? parts[0]?.slot : describer.guards.get(unwrap(owner).node),
    );
  }
  const name = keyName(property, computed) ?? '';
  if (computed) {
    const keyFlow = type === 'OptionalMemberExpression' ? { ...flow, optional: true } : flow;
    // The runtime needs such an index to cut a long list around it.
    const isFar = property.type === 'NumericLiteral' && property.value >= FIRST_FAR_INDEX;
    const key = isFar
      ? describer.describe(child(place, 'property'), 'operand', keyFlow)
      : shown(child(place, 'property'), describer, keyFlow);
    if (key) parts.push(key);
  }
  return { kind: 'property', name, children: parts };
}
