/**
 * A difference deep inside a decimal or a library's date is easier to read as a difference between
 * the two whole values. This file finds such values by their own form (see `values/own-form.ts`).
 */
import { print } from '../print';
import { ownFormOf } from '../values/own-form';
import { platformInterfaces } from '../values/platform';
import { isInspectable, isObject } from '../values/reflect';
import type { Pair } from './search';

/** The internals of an instance are seldom deeper than this. */
const MAX_LEVELS_UP = 6;

/** The own form of an instance that reads as one value, such as `1.5` or `2024-05-01`. */
function singleValueForm(value: unknown): unknown {
  // A URL and its kin are compared by their parts, which read well enough.
  if (!isInspectable(value) || platformInterfaces(value).size > 0) return undefined;
  const form = ownFormOf(value, print);
  if (!form) return undefined;
  if ('text' in form) return form.text;
  return isObject(form.value) ? undefined : form.value;
}

/**
 * Among the pairs that enclose a difference, the index of the outermost one whose own forms differ,
 * or -1.
 */
export function indexOfDifferingForms(owners: readonly Pair[]): number {
  for (let index = Math.max(0, owners.length - MAX_LEVELS_UP); index < owners.length; index++) {
    const { left, right } = owners[index] as Pair;
    const leftForm = singleValueForm(left);
    const rightForm = leftForm === undefined ? undefined : singleValueForm(right);
    if (rightForm !== undefined && leftForm !== rightForm) return index;
  }
  return -1;
}
