import { withoutProxies } from '../values/engine';
import { countQuotedVariables, dumpsEnvironment, isEnvironment } from '../values/environment';
import { isObject } from '../values/reflect';
import { isSecretKey } from '../values/secrets';
import { descendants, type Evaluated } from './evaluate';

/** `process.env`, a copy of it, or a literal that spreads it. */
function standsForEnvironment({ node, value, children }: Evaluated): boolean {
  if (node.kind === 'literal') return children.some(standsForEnvironment);
  const target = isObject(value) ? withoutProxies(value) : undefined;
  return target !== undefined && isEnvironment(target);
}

function revealsEnvironment(evaluated: Evaluated): boolean {
  const { node, value, children } = evaluated;
  if (dumpsEnvironment(value)) return true;
  if (node.kind === 'name' || (!isObject(value) && typeof value !== 'string')) return false;
  if (node.kind === 'property') return children[0]?.secret === true;
  if (children.some((child) => child.secret && child.node.key === undefined)) return true;
  if (node.kind !== 'call' || !children.some(standsForEnvironment)) return false;
  // An object that a function makes of the environment has keys, by which the printer masks.
  if (typeof value === 'string') return countQuotedVariables(value) > 0;
  return node.name === 'entries' || node.name === 'values';
}

/**
 * Marks what the printer would mask but cannot recognise: the `x` of `{ password: x }`, and what
 * is made from all of `process.env`, such as its entries.
 */
export function markSecrets(evaluated: Evaluated): void {
  if (isSecretKey(evaluated.node.key)) {
    for (const part of descendants(evaluated)) part.secret = true;
    return;
  }
  for (const child of evaluated.children) markSecrets(child);
  if (revealsEnvironment(evaluated)) evaluated.secret = true;
}
