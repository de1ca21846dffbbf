import type { types } from '@babel/core';

// Babel's own builders would have to be loaded, and they validate every field as they run.

export type Expression = types.Expression;
export type Statement = types.Statement;

// Compilers recurse into `a = b = c = …`, so a very long chain would overflow their stack.
const MAX_CHAIN = 16;
// All but printable ASCII, and of that the single quote and the backslash.
const NEEDS_ESCAPE = /[^ -&(-[\]-~]/g;

export function identifier(name: string): types.Identifier {
  return { type: 'Identifier', name };
}

/** An identifier that source maps place at a node of the user's. */
export function identifierAt(name: string, { loc, start }: types.Node): types.Identifier {
  return { type: 'Identifier', name, loc, start };
}

export function number(value: number): Expression {
  return { type: 'NumericLiteral', value };
}

export function boolean(value: boolean): Expression {
  return { type: 'BooleanLiteral', value };
}

function escape(character: string): string {
  return character === "'" || character === '\\'
    ? `\\${character}`
    : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** With its raw text given, Babel's generator need not escape the string, which is slow. */
export function string(value: string): types.StringLiteral {
  const raw = `'${value.replace(NEEDS_ESCAPE, escape)}'`;
  return { type: 'StringLiteral', value, extra: { raw, rawValue: value } };
}

export function unary(
  operator: types.UnaryExpression['operator'],
  argument: Expression,
): Expression {
  return { type: 'UnaryExpression', operator, argument, prefix: true };
}

export function equals(left: Expression, right: Expression): Expression {
  return { type: 'BinaryExpression', operator: '===', left, right };
}

/** `+(value == null)`: an index that chooses between two values without a branch. */
export function oneIfNullish(value: Expression): Expression {
  return unary('+', {
    type: 'BinaryExpression',
    operator: '==',
    left: value,
    right: { type: 'NullLiteral' },
  });
}

/** These branches are not the user's, so coverage must not count them. */
function uncounted(node: Expression): Expression {
  return { ...node, leadingComments: [{ type: 'CommentBlock', value: ' istanbul ignore next ' }] };
}

export function logical(left: Expression, operator: '&&' | '||', right: Expression): Expression {
  return uncounted({ type: 'LogicalExpression', operator, left, right });
}

export function conditional(
  test: Expression,
  consequent: Expression,
  alternate: Expression,
): Expression {
  return uncounted({ type: 'ConditionalExpression', test, consequent, alternate });
}

export function array(elements: Expression[]): Expression {
  return { type: 'ArrayExpression', elements };
}

export function member(object: Expression, property: types.Identifier): Expression {
  return { type: 'MemberExpression', object, property, computed: false };
}

/**
 * `[a, b, c][1]` runs all three and yields `b`. A debugger stops on it once, but on each part of
 * `a, b, c`.
 */
export function pick(elements: Expression[], index: Expression): Expression {
  return { type: 'MemberExpression', object: array(elements), property: index, computed: true };
}

/**
 * `void (a === b === c)` runs all three for their effects. It needs no array, and a debugger stops
 * on it once.
 */
export function runAll(effects: Expression[]): Expression {
  return unary(
    'void',
    effects.reduce((left, right) => equals(left, right)),
  );
}

export function call(callee: Expression, args: Expression[]): Expression {
  return { type: 'CallExpression', callee, arguments: args };
}

export function sequence(expressions: Expression[]): Expression {
  return { type: 'SequenceExpression', expressions };
}

export function assign(name: string, right: Expression): Expression {
  return { type: 'AssignmentExpression', operator: '=', left: identifier(name), right };
}

export function increment(name: string): Expression {
  return { type: 'UpdateExpression', operator: '++', argument: identifier(name), prefix: false };
}

/** `a = b = value`, as several expressions if there are many names. */
export function assignAll(names: readonly string[], value: () => Expression): Expression[] {
  const chains: Expression[] = [];
  for (let start = 0; start < names.length; start += MAX_CHAIN) {
    let chain = value();
    for (let at = Math.min(start + MAX_CHAIN, names.length) - 1; at >= start; at--)
      chain = assign(names[at] as string, chain);
    chains.push(chain);
  }
  return chains;
}

export function variable(name: string, init?: Expression): types.VariableDeclarator {
  return { type: 'VariableDeclarator', id: identifier(name), init };
}

export function variables(declarations: types.VariableDeclarator[]): Statement {
  return { type: 'VariableDeclaration', kind: 'var', declarations };
}

export function statement(expression: Expression): Statement {
  return { type: 'ExpressionStatement', expression };
}

/** Source maps place it at `replaced`. */
export function returning(argument: Expression, replaced?: types.Node): Statement {
  return { type: 'ReturnStatement', argument, loc: replaced?.loc, start: replaced?.start };
}

export function block(body: Statement[], loc?: types.Node['loc']): types.BlockStatement {
  return { type: 'BlockStatement', body, directives: [], loc };
}

export function anonymousFunction(parameters: string[], body: types.BlockStatement): Expression {
  return {
    type: 'FunctionExpression',
    params: parameters.map((name) => identifier(name)),
    body,
    async: false,
    generator: false,
  };
}

export function arrowFunction(body: types.BlockStatement): Expression {
  return { type: 'ArrowFunctionExpression', params: [], body, expression: false, async: false };
}

/** A fresh copy of a constant, a variable or a callee such as `(0, _assert.default)`. */
export function copyOf(node: types.Node): Expression | undefined {
  switch (node.type) {
    case 'Identifier':
      return identifier(node.name);
    case 'ThisExpression':
    case 'NullLiteral':
      return { type: node.type };
    case 'NumericLiteral':
    case 'BooleanLiteral':
    case 'BigIntLiteral':
      return { type: node.type, value: node.value } as Expression;
    case 'StringLiteral':
      return string(node.value);
    case 'TemplateLiteral':
      return node.expressions.length > 0 ? undefined : string(node.quasis[0]?.value.cooked ?? '');
    case 'UnaryExpression': {
      const argument = copyOf(node.argument);
      return argument && unary(node.operator, argument);
    }
    case 'MemberExpression': {
      const { object, property, computed } = node;
      const owner = computed ? undefined : copyOf(object);
      return owner && property.type === 'Identifier'
        ? member(owner, identifier(property.name))
        : undefined;
    }
    case 'SequenceExpression':
      return copyOf(node.expressions.at(-1) as Expression);
    default:
      return undefined;
  }
}
