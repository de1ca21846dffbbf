import {
  enumerableKeys,
  isAsymmetricMatcher,
  isObject,
  isPlainData,
  type Properties,
} from 'assert-runtime/values';

/**
 * A copy of `actual` with only the properties that `partial` names, which can then be compared and
 * diffed like any other value. `copies` keeps a cycle in `partial` from recursing for ever.
 */
export function namedPart(
  actual: unknown,
  partial: unknown,
  copies = new Map<object, Map<object, object>>(),
): unknown {
  if (!isObject(actual) || !isPartial(partial)) return actual;
  const isList = Array.isArray(partial);
  if (isList && !Array.isArray(actual)) return actual;
  const known = copies.get(partial) ?? new Map<object, object>();
  if (known.has(actual)) return known.get(actual);
  // An array's other items stay, since its length counts.
  const copy = isList ? Array.prototype.slice.call(actual) : {};
  Object.setPrototypeOf(copy, Reflect.getPrototypeOf(partial));
  copies.set(partial, known.set(actual, copy));
  for (const key of enumerableKeys(partial)) {
    const found = (actual as Properties)[key];
    // A proxy may give a property that it does not claim to have.
    if (found === undefined && !(key in actual)) continue;
    const value = namedPart(found, partial[key], copies);
    Object.defineProperty(copy, key, { value, enumerable: true, configurable: true });
  }
  return copy;
}

/** Anything else in a partial, such as a date or an instance, is compared whole. */
export function isPartial(value: unknown): value is Properties {
  return Array.isArray(value) || (isPlainData(value) && !isAsymmetricMatcher(value));
}
