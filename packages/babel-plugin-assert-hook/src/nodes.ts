import type { types } from '@babel/core';

// Each assertion adds some forty nodes. Babel's builders validate every field, which took a
// tenth of the compile time; here the type checker does it.

type Expression = types.Expression;

// Babel walks `a = b = c = …` by recursion.
const MAX_CHAIN = 16;

export function identifier(name: string, loc?: types.Node['loc']): types.Identifier {
  return { type: 'Identifier', name, loc };
}

export function number(value: number): Expression {
  return { type: 'NumericLiteral', value };
}

export function boolean(value: boolean): Expression {
  return { type: 'BooleanLiteral', value };
}

export function undefinedValue(): Expression {
  return { type: 'UnaryExpression', operator: 'void', argument: number(0), prefix: true };
}

export function array(elements: Expression[]): Expression {
  return { type: 'ArrayExpression', elements };
}

export function member(object: Expression, property: types.Identifier): Expression {
  return { type: 'MemberExpression', object, property, computed: false };
}

export function call(callee: Expression, args: Expression[]): types.CallExpression {
  return { type: 'CallExpression', callee, arguments: args };
}

export function conditional(
  test: Expression,
  consequent: Expression,
  alternate: Expression,
): Expression {
  return { type: 'ConditionalExpression', test, consequent, alternate };
}

export function sequence(expressions: Expression[]): types.SequenceExpression {
  return { type: 'SequenceExpression', expressions };
}

export function assign(name: string, right: Expression): Expression {
  return { type: 'AssignmentExpression', operator: '=', left: identifier(name), right };
}

/** `a = b = value`, as several expressions if there are many names. */
export function assignAll(names: readonly string[], value: () => Expression): Expression[] {
  const chains: Expression[] = [];
  for (let start = 0; start < names.length; start += MAX_CHAIN) {
    const chain = names.slice(start, start + MAX_CHAIN);
    chains.push(chain.reduceRight((right, name) => assign(name, right), value()));
  }
  return chains;
}

export function variables(names: Iterable<string>): types.Statement {
  const declarations = Array.from(names, (name): types.VariableDeclarator => ({
    type: 'VariableDeclarator',
    id: identifier(name),
  }));
  return { type: 'VariableDeclaration', kind: 'var', declarations };
}
