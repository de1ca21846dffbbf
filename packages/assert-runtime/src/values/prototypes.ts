import {
  areSamePrototype,
  builtinName,
  className,
  functionSource,
  ownConstructor,
} from './classes';
import type { Kind } from './kind';
import { enumerableKeys, lineage, prototypeOf } from './reflect';

/** Fake timers make dates of a subclass that passes itself off as `Date`. */
function isPlainDate(date: object): boolean {
  return /^(?:Clock)?Date$/.test(className(date) ?? '');
}

export function haveSameClass(left: object, right: object, kind: Kind): boolean {
  if (kind === 'date' && isPlainDate(left) && isPlainDate(right)) return true;
  return areSamePrototype(prototypeOf(left), prototypeOf(right));
}

const privacyOfClasses = new WeakMap<object, boolean>();

function usesPrivateFields(prototype: object): boolean {
  let answer = privacyOfClasses.get(prototype);
  if (answer === undefined) {
    const constructor = ownConstructor(prototype);
    answer = constructor !== undefined && /\.#[\p{L}_$]/u.test(functionSource(constructor));
    privacyOfClasses.set(prototype, answer);
  }
  return answer;
}

/** Whether an object may hold more than its properties show. */
export function mayHideState(value: object, kind: Kind): boolean {
  const prototype = prototypeOf(value);
  if (!prototype || prototype === Object.prototype || prototype === Array.prototype) return false;
  if (builtinName(prototype) === 'Object') return false;
  // An instance with no properties keeps its state somewhere else: in slots, closures or a WeakMap.
  if (kind === 'object' && enumerableKeys(value).length === 0) return true;
  return lineage(prototype).some(usesPrivateFields);
}
