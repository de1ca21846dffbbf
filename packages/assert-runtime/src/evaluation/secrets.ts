import { isProcessEnvironment } from '../values/environment';
import { isObject } from '../values/reflect';
import { isSecretKey } from '../values/secrets';
import { descendants, receiverOf, type Evaluated } from './evaluate';

const COPIES_CONTENTS = new Set<unknown>(['entries', 'values', 'stringify', 'inspect', undefined]);

function holdsEnvironment(evaluated: Evaluated): boolean {
  const { node, value, children } = evaluated;
  if (node.kind === 'name' || (!isObject(value) && typeof value !== 'string')) return false;
  if (node.kind === 'property') return children[0]?.secret === true;
  if (receiverOf(evaluated)?.secret) return true;
  const isEnvironment = (child: Evaluated): boolean =>
    isObject(child.value) && isProcessEnvironment(child.value);
  if (children.some(isEnvironment)) return node.kind === 'call' && COPIES_CONTENTS.has(node.name);
  return children.some((child) => child.secret && child.node.key === undefined);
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
  if (holdsEnvironment(evaluated)) evaluated.secret = true;
}
