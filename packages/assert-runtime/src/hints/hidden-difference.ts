import { accessText, print, printIfShort } from '../print';
import { ownFormOf } from '../values/own-form';
import { partsOf } from '../values/parts';
import { isPlaceholder } from '../values/placeholders';
import { isObject } from '../values/reflect';
import { isSecretKey, showable } from '../values/secrets';

const MAX_OBJECTS = 30;
const MAX_VALUE_LENGTH = 30;

/**
 * For two instances whose own forms are the same, the nearest field in which they differ, with its
 * two values. An object on one side only is passed over, since that is mostly a cache.
 */
export function hiddenDifference(left: unknown, right: unknown): string | undefined {
  if (!ownFormOf(left, print) || print(left) !== print(right)) return undefined;
  // The loop also visits the pairs that are added in it.
  const pairs = [{ path: '', left, right }];
  for (const pair of pairs) {
    const others = partsOf(pair.right).parts;
    for (const part of partsOf(pair.left).parts) {
      const other = others.find(({ key }) => key === part.key);
      if (!other || Object.is(part.value, other.value) || isSecretKey(part.key)) continue;
      const path = pair.path + accessText(part);
      const values = [part.value, other.value];
      if (values.every(isObject) && pairs.length < MAX_OBJECTS)
        pairs.push({ path, left: part.value, right: other.value });
      if (values.some((value) => isObject(value) || isPlaceholder(value))) continue;
      const [one, another] = values.map((value) => printIfShort(showable(value), MAX_VALUE_LENGTH));
      if (one && another) return `\`${path}\` is ${one} in one and ${another} in the other`;
    }
  }
  return undefined;
}
