import { builtinName } from './classes';
import { sizeOf } from './contents';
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

/** An empty Map or Set whose subclass counts for itself keeps its items somewhere else. */
function countsForItself(value: object): boolean {
  if (Array.isArray(value) || sizeOf(value) !== 0) return false;
  const counter = lineage(value).find((owner) => Object.hasOwn(owner, 'size'));
  return counter !== undefined && builtinName(counter) === undefined;
}

/** Whether an object stands in for contents that only its own code can reach. */
export function isStandIn(value: unknown): boolean {
  if (!isObject(value)) return false;
  const target = withoutProxies(value);
  if (target === value) return countsForItself(value);
  return target !== undefined && holdsItsProxy(target, value);
}

/** A stand-in, or an array that starts with nothing else. */
export function holdsOnlyStandIns(value: unknown): boolean {
  if (kindOfValue(value) !== 'array') return isStandIn(value);
  const length = Math.min((value as unknown[]).length, ITEMS_SAMPLED);
  return (
    length > 0 &&
    Array.from({ length }, (_, index) => ownValue(value as object, index)).every(isStandIn)
  );
}
