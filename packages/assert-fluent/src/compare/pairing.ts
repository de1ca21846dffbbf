// Pairs the elements of two lists in any order, when some of the elements hold matchers.
import {
  contentsOf,
  hiddenStateOf,
  isAsymmetricMatcher,
  isDataObject,
  type Properties,
} from 'assert-runtime/values';

/** Getters can make new objects without end. */
const MOST_OBJECTS_SEARCHED = 10_000;

/**
 * Returns a function that tells whether a value holds a matcher at any depth. It remembers the
 * objects in which it found none. For a huge value it gives up and answers yes, which makes the
 * comparison slower but not wrong.
 */
export function matcherFinder(): (value: unknown) => boolean {
  const searched = new Set<object>();
  return (value) => {
    if (!isDataObject(value)) return false;
    const objects = new Set([value]);
    for (const object of objects) {
      if (searched.has(object)) continue;
      if (objects.size > MOST_OBJECTS_SEARCHED || isAsymmetricMatcher(object)) return true;
      for (const part of readableParts(object)) if (isDataObject(part)) objects.add(part);
    }
    for (const object of objects) searched.add(object);
    return false;
  };
}

function readableParts(object: object): unknown[] {
  try {
    const contents = contentsOf(object);
    const { fields, keys, items } = contents;
    const state = hiddenStateOf(object, contents);
    return [
      ...[...fields, ...keys(object)].map((key) => (object as Properties)[key]),
      ...(items === 'members' || items === 'entries' ? (object as Iterable<unknown>) : []),
      state !== 'opaque' && state?.value,
    ];
  } catch {
    // A getter threw. The comparison itself might never read it, so the error is ignored here.
    return [];
  }
}

/**
 * Makes as many pairs as possible, and returns what remains of each side. Taking the first partner
 * that fits is not enough: `expect.anything()` could take the only one that suits another element.
 * So an element with no free partner takes one from another pair, whose element then looks for a
 * new one in turn. This is bipartite matching by augmenting paths.
 */
export function pairOff(
  left: readonly unknown[],
  right: readonly unknown[],
  fits: (left: unknown, right: unknown) => boolean,
): [unknown[], unknown[]] {
  // All of these hold indexes.
  const partners = new Map<number, number>();
  const owners = new Map<number, number>();
  const free = new Set(right.keys());
  // A search that failed would fail again, until some pair has changed.
  const reachedFrom = new Map<number, number>();

  function freePartnerOf(start: number): number | undefined {
    const queue = [start];
    for (const seeker of queue) {
      for (const candidates of [free, owners.keys()]) {
        for (const other of candidates) {
          if (reachedFrom.has(other) || !fits(left[seeker], right[other])) continue;
          reachedFrom.set(other, seeker);
          if (free.delete(other)) return other;
          queue.push(owners.get(other) as number);
        }
      }
    }
    return undefined;
  }

  for (const start of left.keys()) {
    let other = freePartnerOf(start);
    if (other === undefined) continue;
    while (other !== undefined) {
      const seeker = reachedFrom.get(other) as number;
      const given = partners.get(seeker);
      partners.set(seeker, other);
      owners.set(other, seeker);
      other = given;
    }
    reachedFrom.clear();
  }
  return [left.filter((_, at) => !partners.has(at)), right.filter((_, at) => free.has(at))];
}
