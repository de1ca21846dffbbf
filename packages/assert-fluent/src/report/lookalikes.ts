// A failure must not print two values alike without saying how they differ.
import {
  contentsOf,
  isDataObject,
  isInstance,
  isObject,
  lineage,
  storedValue,
} from 'assert-runtime/values';
import { elementsOf, entriesOf, isKeyed, type Collection } from '../compare/read-collection';
import { areEqual } from '../compare/equal';
import { CLASS, isError } from '../core/kinds';
import { note, show, type Facts } from '../core/wording';
import { fullDifferenceOf } from './difference';
import { regrouped } from './secrets';

const MOST_VALUES_TRIED = 200;

/** An accent may be part of its letter or follow it, and looks the same either way. */
function appearanceOf(value: unknown): string {
  return show(value).normalize();
}

/** The value, and its elements if it is an array, a Set or a Map. */
function withElements(value: unknown): unknown[] {
  const items = isDataObject(value) ? contentsOf(value).items : undefined;
  const parts = items ? elementsOf(value as Collection).slice(0, MOST_VALUES_TRIED) : [];
  return [value, ...parts];
}

/**
 * A diff of the first sought value that is missing from `found`, but prints like one that is there.
 */
function differenceOfLookalikes(found: readonly unknown[], sought: readonly unknown[]): string[] {
  const texts = found.map(appearanceOf);
  for (const expected of sought) {
    const index = texts.indexOf(appearanceOf(expected));
    if (index !== -1 && !found.some((value) => areEqual(value, expected))) {
      return fullDifferenceOf(found[index], expected);
    }
  }
  return [];
}

export function differenceFromArguments(actual: unknown, args: readonly unknown[]): string[] {
  const [other] = args;
  if (isKeyed(actual) && isKeyed(other)) {
    const sought = new Map(entriesOf(other));
    const alike = entriesOf(actual)
      .filter(([key]) => sought.has(key))
      .slice(0, MOST_VALUES_TRIED)
      .map(([key, value]) =>
        [value, sought.get(key)].map((side) => regrouped([[key, side]], actual)),
      )
      .find(([found, wanted]) => show(found) === show(wanted) && !areEqual(found, wanted));
    // Each value is shown with its key, because the printer recognises a secret by its key.
    if (alike) return fullDifferenceOf(alike[0], alike[1]);
  }
  return differenceOfLookalikes(
    withElements(actual),
    args.flatMap(withElements).slice(0, MOST_VALUES_TRIED),
  );
}

/** A module that is loaded twice makes two classes of one name. */
export function adviceOnNamesakes(actual: unknown, args: readonly unknown[]): Facts {
  if (!isObject(actual)) return {};
  const classes = lineage(actual)
    .map((owner) => storedValue(owner, 'constructor')?.value)
    .concat(lineage(actual))
    .filter(CLASS.accepts);
  const namesake = args
    .map((arg) => (isError(arg) ? arg.constructor : arg))
    .filter(CLASS.accepts)
    .find(
      (type) =>
        !classes.includes(type) &&
        !isInstance(actual, type) &&
        classes.some(({ name }) => name === type.name),
    );
  return namesake?.name
    ? note(`there are two classes named ${namesake.name}; was a module loaded twice?`)
    : {};
}
