import { isPlainObject } from '../values/classes';
import { sizeOf } from '../values/builtin-readers';
import { withoutProxies } from '../values/engine';
import { kindOf } from '../values/kind';
import { enumerableKeys, isObject, ownValue } from '../values/reflect';
import type { Evaluated } from './evaluate';
import { isClearerAsWritten } from './names';
import type { Operands } from './operands';

/** Whether an object holds anything beside the property that has been shown. */
function holdsMore(owner: unknown, key: unknown): boolean {
  if (typeof owner === 'string') return owner.length > 1;
  const target = isObject(owner) ? withoutProxies(owner) : undefined;
  if (!target || typeof target === 'function') return false;
  const kind = kindOf(target);
  if (kind === 'array' || kind === 'typedArray') return (sizeOf(target) ?? 2) > 1;
  // An error's line would consist mostly of its message, which has just been printed.
  if (kind === 'error') return key !== 'message';
  const keys = enumerableKeys(target);
  // An instance with no properties may still have a form of its own.
  if (keys.length === 0) return !isPlainObject(target);
  return keys.some((other) => other !== key && typeof ownValue(target, other) !== 'function');
}

/** The `res.status` in `res.status`, `typeof res.status` or `res.status & 1`. */
function propertyIn(part: Evaluated): Evaluated | undefined {
  const [first] = part.children;
  if (part.node.kind === 'property') return part;
  return part.node.kind === 'operation' && part.node.operator && first
    ? propertyIn(first)
    : undefined;
}

/** The owner of the first property that a failed assertion tests or compares: the `res` of `res.status`. */
export function testedOwner({ roots, tested, causes }: Operands): Evaluated | undefined {
  const subjects = tested
    ? causes.flatMap((cause) => (cause.node.kind === 'comparison' ? cause.children : cause))
    : roots.slice(0, 1);
  for (const subject of subjects) {
    const property = propertyIn(subject);
    const [owner, key] = property?.children ?? [];
    if (!property?.known || !owner?.known || isClearerAsWritten(owner)) continue;
    if (holdsMore(owner.value, key ? key.value : property.node.name)) return owner;
  }
  return undefined;
}
