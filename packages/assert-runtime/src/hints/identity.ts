import { equalContents, equalityOf } from '../diff';
import { printIfComplete } from '../print';
import { isObject } from '../values/reflect';

const ACROSS_REALMS =
  'The contents are equal, but the objects were made in different realms, so their prototypes differ.';

function areDistinctObjects(left: unknown, right: unknown): boolean {
  return isObject(left) && isObject(right) && left !== right;
}

/** For a comparison by identity, names the `method` that compares contents instead. */
export function equalContentsHint(
  left: unknown,
  right: unknown,
  method: string,
): string | undefined {
  const equality = areDistinctObjects(left, right) && equalityOf(left, right);
  if (equality === 'equalAcrossRealms') {
    return 'These are different objects with equal contents, made in different realms.';
  }
  if (equality !== 'equal') return undefined;
  return `These are different objects with equal contents. To compare contents, use \`${method}\`.`;
}

export function realmHint(left: unknown, right: unknown): string | undefined {
  return areDistinctObjects(left, right) && equalityOf(left, right) === 'equalAcrossRealms'
    ? ACROSS_REALMS
    : undefined;
}

export function lookalikeHint(left: unknown, right: unknown): string | undefined {
  if (Object.is(left, right) || typeof left !== typeof right) return undefined;
  const text = printIfComplete(left);
  if (text === undefined || text !== printIfComplete(right)) return undefined;
  if (equalContents(left, right)) return undefined;
  const nouns = isObject(left) || typeof left === 'symbol' ? `${typeof left}s` : 'values';
  return `These are two different ${nouns} that print alike.`;
}
