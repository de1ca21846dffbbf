import { isProcessEnvironment } from '../print/environment';
import { isSecretKey } from '../print/secrets';
import { descendants, receiverOf, type Evaluated } from './evaluate';
import { isObject } from './peek';

const COPIES_CONTENTS = /^(Object\.(entries|values)|JSON\.stringify|(util\.)?inspect)\(/;

function holdsEnvironment(evaluated: Evaluated, source: string): boolean {
  const { node, value, children } = evaluated;
  if (node.kind === 'name' || (!isObject(value) && typeof value !== 'string')) return false;
  if (node.kind === 'property') return children[0]?.secret === true;
  if (receiverOf(evaluated)?.secret) return true;
  const isEnvironment = (child: Evaluated): boolean =>
    isObject(child.value) && isProcessEnvironment(child.value);
  if (children.some(isEnvironment)) return COPIES_CONTENTS.test(source.slice(...node.span));
  return children.some((child) => child.secret && child.node.key === undefined);
}

/**
 * Marks what the printer would mask but cannot recognise: the `x` of `{ password: x }`, and what
 * is made from all of `process.env`, such as its entries.
 */
export function markSecrets(evaluated: Evaluated, source: string): void {
  if (isSecretKey(evaluated.node.key)) {
    for (const part of descendants(evaluated)) part.secret = true;
    return;
  }
  for (const child of evaluated.children) markSecrets(child, source);
  if (holdsEnvironment(evaluated, source)) evaluated.secret = true;
}
