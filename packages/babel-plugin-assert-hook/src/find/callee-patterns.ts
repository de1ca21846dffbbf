import type { types } from '@babel/core';
import { isMember, isWrapper, keyName } from '../syntax/place';

/** One entry of the `callees` option. */
export interface CalleePattern {
  /** `check.*` → `['check', '*']` */
  names: readonly string[];
  /** How many leading arguments are shown. A single one is a condition. */
  operandCount: number;
}

const NAME = String.raw`[\p{ID_Start}$_][\p{ID_Continue}$]*`;
const PARAMETER = String.raw`(?:${NAME}|\[${NAME}\])`;
const PATTERN = String.raw`^(${NAME}(?:\.(?:${NAME}|\*))*)(?:\((${PARAMETER}(?:,${PARAMETER})*)\))?$`;
const MESSAGE = /^\[?(message|msg)\]?$/;

export function parseCallee(text: string): CalleePattern | undefined {
  // Built here, since its Unicode classes take milliseconds, and most projects have no patterns.
  const pattern = new RegExp(PATTERN, 'u');
  const [, callee, parameters] = pattern.exec(text.replace(/\s*([(),])\s*/g, '$1')) ?? [];
  if (callee === undefined) return undefined;
  const operands = parameters?.split(',').filter((name) => !MESSAGE.test(name)) ?? [];
  return { names: callee.split('.'), operandCount: Math.max(operands.length, 1) };
}

/** `this.t.ok` → `['this', 't', 'ok']` */
export function spelling(node: types.Node): string[] | undefined {
  if (isWrapper(node)) return spelling(node.expression);
  if (node.type === 'Identifier') return [node.name];
  if (node.type === 'ThisExpression') return ['this'];
  if (!isMember(node)) return undefined;
  const name = keyName(node.property, node.computed);
  const owner = spelling(node.object);
  return name === undefined ? undefined : owner?.concat(name);
}

/** The pattern that names a callee. An exact one wins over a wildcard. */
export function matchCallee(
  names: readonly string[],
  patterns: readonly CalleePattern[],
): CalleePattern | undefined {
  const matches = patterns.filter(
    (pattern) =>
      pattern.names.length === names.length &&
      pattern.names.every((name, index) => name === '*' || name === names[index]),
  );
  return matches.find((pattern) => !pattern.names.includes('*')) ?? matches[0];
}
