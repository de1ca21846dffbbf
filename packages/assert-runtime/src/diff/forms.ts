import { print } from '../print';
import { ownFormOf } from '../values/own-form';
import { platformInterfaces } from '../values/platform';
import { isInspectable, isObject } from '../values/reflect';
import type { Pair } from './search';

/** The internals of an instance are seldom deeper than this. */
const MAX_LEVELS_UP = 6;

/** The own form of an instance that reads as one value, such as `1.5` or `2024-05-01`. */
function wordFor(value: unknown): unknown {
  // A URL and its kin are compared by their parts, which read well enough.
  if (!isInspectable(value) || platformInterfaces(value).size > 0) return undefined;
  const form = ownFormOf(value, print);
  if (!form) return undefined;
  if ('text' in form) return form.text;
  return isObject(form.value) ? undefined : form.value;
}

/** Of the pairs around a difference, the outermost one whose own forms show that they differ. */
export function indexOfDifferingForms(owners: readonly Pair[]): number {
  for (let index = Math.max(0, owners.length - MAX_LEVELS_UP); index < owners.length; index++) {
    const { left, right } = owners[index] as Pair;
    const leftWord = wordFor(left);
    const rightWord = leftWord === undefined ? undefined : wordFor(right);
    if (rightWord !== undefined && leftWord !== rightWord) return index;
  }
  return -1;
}
