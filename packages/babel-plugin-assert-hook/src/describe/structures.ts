import type { SiteNode } from 'assert-runtime/internal';
import { child, children, keyName, rootOf, unwrap, type Member, type Place } from '../syntax/place';
import { callStructure } from './calls';
import type { Describer, Flow, Need } from './describer';
import { isComparison, isConstant, mayBeUndeclared } from './rules';

/** The fields of a `SiteNode` that depend on the kind of expression. */
export type Structure = Pick<
  SiteNode,
  'kind' | 'operator' | 'name' | 'callee' | 'writesTo' | 'children' | 'callback'
>;

const OPAQUE: Structure = { kind: 'operation' };

/** An expression as one value, without a look inside. */
export function opaqueStructure({ node: { type } }: Place): Structure {
  return type === 'ArrayExpression' || type === 'ObjectExpression' ? { kind: 'literal' } : OPAQUE;
}

export function structureOf(place: Place, describer: Describer, flow: Flow): Structure {
  const { node } = place;
  const { scopes } = describer.context;
  const part = (key: string, need: Need, partFlow = flow): SiteNode =>
    describer.describe(child(place, key), need, partFlow);
  const maybe: Flow = { ...flow, conditional: true };
  if (isConstant(place, scopes)) return { kind: 'literal' };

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
  const described = places
    .filter(({ node }) => node.type !== 'ArgumentPlaceholder')
    .map((place) =>
      place.node.type === 'SpreadElement'
        ? describer.describe(child(place, 'argument'), 'shown', { ...flow, quoted: true })
        : describer.describe(place, 'shown', flow),
    )
    .filter(isWorthShowing);
  return described.length > 0 ? described : undefined;
}

function isWorthShowing(node: SiteNode): boolean {
  return node.kind !== 'literal' || node.children !== undefined;
}

function propertyValues(object: Place, describer: Describer, flow: Flow): SiteNode[] | undefined {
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
    return [
      ...(computed ?? []),
      ...values.map((value) => ({ ...value, key, shorthand: shorthand || undefined })),
    ];
  });
  return described.length > 0 ? described : undefined;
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
  const previousLink = unwrap(owner).node;
  const parts = [describer.describe(owner, object.type === 'Super' ? 'none' : ownerNeed, flow)];
  if (type === 'OptionalMemberExpression') {
    describer.guards.set(
      place.node,
      optional ? parts[0]?.slot : describer.guards.get(previousLink),
    );
  }
  const name = keyName(property, computed) ?? '';
  if (computed) {
    const keyFlow = type === 'OptionalMemberExpression' ? { ...flow, optional: true } : flow;
    parts.push(...(listed([child(place, 'property')], describer, keyFlow) ?? []));
  }
  return { kind: 'property', name, children: parts };
}
