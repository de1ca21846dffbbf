import {
  closest,
  contains,
  fieldsOf,
  isFunction,
  withWrappers,
  type Node,
  type Place,
} from './place';

/** Where the `try` block for an assertion goes. */
export interface Position {
  /** A statement, the body of an arrow, or else the assertion itself, in a function of its own. */
  kind: 'statement' | 'arrow body' | 'own function';
  place: Place;
  /** Whether the assertion is all that runs there, so that any error comes from it. */
  isAlone: boolean;
}

const CAN_STAND_IN_BLOCK = new Set([
  'ExpressionStatement',
  'ReturnStatement',
  'ThrowStatement',
  'IfStatement',
]);

function canStandInBlock({ node, key }: Place): boolean {
  if (node.type === 'VariableDeclaration')
    return node.kind === 'var' && /^(body|consequent|alternate)$/.test(key);
  // TypeScript wants the call of `super` at the top level of a constructor.
  if (node.type === 'ExpressionStatement' && node.expression.type === 'CallExpression') {
    return node.expression.callee.type !== 'Super';
  }
  return CAN_STAND_IN_BLOCK.has(node.type);
}

function endsExpression({ node, parent }: Place): boolean {
  return /Statement$|Declaration$|^Class/.test(node.type) || (!!parent && isFunction(parent.node));
}

export function positionOf(expression: Place): Position {
  const outer = withWrappers(expression);
  const isStatement = outer.parent?.node.type === 'ExpressionStatement';
  const place = (isStatement ? outer.parent : closest(expression, endsExpression)) as Place;
  if (place.key === 'body' && place.parent?.node.type === 'ArrowFunctionExpression') {
    return { kind: 'arrow body', place, isAlone: place.node === outer.node };
  }
  if (!canStandInBlock(place)) return { kind: 'own function', place: expression, isAlone: true };
  const isAlone =
    outer.parent?.node === place.node &&
    place.node.type !== 'IfStatement' &&
    place.node.type !== 'ThrowStatement';
  return { kind: 'statement', place, isAlone };
}

function sibling({ parent, key, index }: Place, distance: number): Node | undefined {
  if (!parent || index === undefined) return undefined;
  return (fieldsOf(parent.node)[key] as Node[])[index + distance];
}

/** The statement behind this one in the same block. */
export function nextStatement(statement: Place): Node | undefined {
  return sibling(statement, 1);
}

export function previousStatement(statement: Place): Node | undefined {
  return sibling(statement, -1);
}

export function endsFunction(statement: Place): boolean {
  const owner = statement.parent?.parent;
  return !!owner && isFunction(owner.node) && nextStatement(statement) === undefined;
}

/** Whether an expression means something else inside a `function`, so that it needs an arrow. */
export function dependsOnItsFunction(expression: Place): boolean {
  return contains(expression, (node: Node) =>
    node.type === 'Identifier'
      ? /^(arguments|eval)$/.test(node.name)
      : /^(ThisExpression|Super|MetaProperty)$/.test(node.type),
  );
}
