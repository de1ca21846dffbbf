/** Finds a revoked proxy, such as a draft that has outlived its recipe, in a value that holds one. */
import { accessText } from '../print';
import { isRevoked } from '../values/engine';
import { partsOf } from '../values/parts';
import { isObject } from '../values/reflect';

const MAX_OBJECTS = 200;

/** The way to the nearest one, as in `.items[0]`. It is empty if the value itself is one. */
export function pathToRevokedProxy(root: unknown): string | undefined {
  const paths = new Map([[root, '']]);
  for (const [value, path] of paths) {
    if (isRevoked(value)) return path;
    for (const part of partsOf(value).parts) {
      if (isObject(part.value) && !paths.has(part.value) && paths.size < MAX_OBJECTS)
        paths.set(part.value, path + accessText(part));
    }
  }
  return undefined;
}
