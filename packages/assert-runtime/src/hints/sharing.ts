import { accessText } from '../print';
import { partsOf } from '../values/parts';
import { isObject } from '../values/reflect';

const MAX_OBJECTS = 200;

/**
 * The paths at which two objects of one shape hold separate objects. Nothing if they share none, or
 * if they are too large to search.
 */
export function unsharedParts(left: unknown, right: unknown): string[] | undefined {
  const pairs = [{ path: '', left, right }];
  let sharesOne = false;
  for (const pair of pairs) {
    const [one, other] = [partsOf(pair.left), partsOf(pair.right)];
    const isListed = one.isComplete && other.isComplete;
    if (pairs.length > MAX_OBJECTS || (!isListed && pair.path === '')) return undefined;
    // The path of a Set, for one, stands for all that is in it.
    if (!isListed) continue;
    for (const part of one.parts) {
      if (!isObject(part.value) || typeof part.value === 'function') continue;
      const twin = other.parts.find(({ key }) => key === part.key)?.value;
      if (twin === part.value) sharesOne = true;
      else pairs.push({ path: pair.path + accessText(part), left: part.value, right: twin });
    }
  }
  return sharesOne ? pairs.slice(1).map(({ path }) => path) : undefined;
}
