import type { types } from '@babel/core';
import type { Types } from '../babel';

// Babel walks `a = b = c = …` by recursion.
const MAX_CHAIN = 16;

export function assign(t: Types, name: string, value: types.Expression): types.Expression {
  return t.assignmentExpression('=', t.identifier(name), value);
}

/** `a = b = value`, as several expressions if there are many names. */
export function assignAll(
  t: Types,
  names: readonly string[],
  value: () => types.Expression,
): types.Expression[] {
  const chains: types.Expression[] = [];
  for (let start = 0; start < names.length; start += MAX_CHAIN) {
    const chain = names.slice(start, start + MAX_CHAIN);
    chains.push(chain.reduceRight((right, name) => assign(t, name, right), value()));
  }
  return chains;
}

export function undefinedValue(t: Types): types.Expression {
  return t.unaryExpression('void', t.numericLiteral(0));
}
