import { mapEntries, setMembers } from './builtin-readers';
import { withoutProxies } from './engine';
import { kindOf } from './kind';
import { isAccessor } from './placeholders';
import { pairsOf, platformInterfaces } from './platform';
import { enumerableKeys, isObject, ownValue, storedValue } from './reflect';
import { isSecretKey, mask } from './secrets';

/** The search stops after this many objects, and assumes that there is a secret. */
const MAX_OBJECTS = 200_000;

function* entriesOf(value: object): Iterable<[key: unknown, value: unknown]> {
  const kind = kindOf(value);
  if (kind === 'typedArray') return;
  if (kind === 'map') yield* mapEntries(value);
  if (kind === 'set') for (const member of setMembers(value)) yield [undefined, member];
  if (kind === 'object') yield* pairsOf(platformInterfaces(value)) ?? [];
  if (kind === 'error') yield ['cause', storedValue(value, 'cause')?.value];
  for (const key of enumerableKeys(value)) yield [key, ownValue(value, key)];
}

/** Whether the printer would mask something in a value, at any depth. */
export function holdsSecretKey(value: unknown): boolean {
  const objects = new Set<object>(isObject(value) ? [value] : []);
  for (const object of objects) {
    if (objects.size > MAX_OBJECTS) return true;
    const target = withoutProxies(object);
    for (const [key, part] of target ? entriesOf(target) : []) {
      if (isSecretKey(key) && (isAccessor(part) || mask(part) !== part)) return true;
      if (isObject(part)) objects.add(part);
    }
  }
  return false;
}
