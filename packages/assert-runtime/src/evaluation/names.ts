import { isAsymmetricMatcher } from '../values/asymmetric-matchers';
import { looksLikeModule } from '../values/modules';
import { isObject } from '../values/reflect';
import type { Evaluated } from './evaluate';

/** A variable or a property path. */
export function isPath({ node }: Evaluated): boolean {
  return node.kind === 'name' || node.kind === 'property';
}

/** Whether its text says more than its value would: a function, a module, a built-in or a matcher. */
export function isClearerAsWritten(evaluated: Evaluated): boolean {
  const { node, value } = evaluated;
  if (typeof value === 'function')
    return isPath(evaluated) || node.origin !== undefined || node.name === 'bind';
  if (!isObject(value)) return false;
  if (isAsymmetricMatcher(value)) return node.kind !== 'name';
  return node.origin === 'namespace' || (node.origin === 'import' && looksLikeModule(value));
}

/** `4 * 3600 * 1000` */
export function isConstantArithmetic({
  node,
  children,
}: Pick<Evaluated, 'node' | 'children'>): boolean {
  if (node.kind === 'literal') return children.length === 0;
  return (
    node.kind === 'operation' && node.operator !== undefined && children.every(isConstantArithmetic)
  );
}
