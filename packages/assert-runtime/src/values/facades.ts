/**
 * A "facade" is an object whose real contents only its own code can reach, such as a draft.
 * Printing or comparing its properties would show nothing but bookkeeping.
 */
import { builtinName } from './classes';
import { sizeOf } from './builtin-readers';
import { draftOf } from './drafts';
import { withoutProxies } from './engine';
import { kindOfValue } from './kind';
import { isObject, lineage, ownValue } from './reflect';

const MAX_BOOKKEEPING_KEYS = 30;
const ITEMS_SAMPLED = 10;

/** Immer's drafts, for one, have a target that holds their bookkeeping, and in it the proxy. */
function holdsItsProxy(target: object, proxy: object): boolean {
  const holder = Array.isArray(target) && target.length === 1 ? ownValue(target, 0) : target;
  if (kindOfValue(holder) !== 'object') return false;
  const keys = Object.keys(holder as object).slice(0, MAX_BOOKKEEPING_KEYS);
  return keys.some((key) => ownValue(holder as object, key) === proxy);
}

/**
 * A Map or Set that is empty, but whose subclass defines `size`, keeps its items somewhere else.
 */
function countsForItself(value: object): boolean {
  if (Array.isArray(value) || sizeOf(value) !== 0) return false;
  const counter = lineage(value).find((owner) => Object.hasOwn(owner, 'size'));
  return counter !== undefined && builtinName(counter) === undefined;
}

export function isFacade(value: unknown): boolean {
  if (!isObject(value)) return false;
  const target = withoutProxies(value);
  if (target === value) return countsForItself(value);
  return target !== undefined && holdsItsProxy(target, value);
}

/** A facade whose bookkeeping we cannot read. */
export function isUnknownFacade(value: unknown): boolean {
  return isFacade(value) && !draftOf(value);
}

/** Such a facade, or an array whose first items all are. */
export function holdsOnlyFacades(value: unknown): boolean {
  if (kindOfValue(value) !== 'array') return isUnknownFacade(value);
  const length = Math.min((value as unknown[]).length, ITEMS_SAMPLED);
  return (
    length > 0 &&
    Array.from({ length }, (_, index) => ownValue(value as object, index)).every(isUnknownFacade)
  );
}
