import { isObject } from './classify';
import { fingerprint } from './fingerprint';

// Maps and Sets would take -0 for 0, which equality does not.
const NEGATIVE_ZERO = Symbol('-0');

/** Set operations under deep equality, in time that grows with the number of elements. */
export class Equivalence {
  private readonly objectsByFingerprint = new Map<number, object[]>();

  constructor(
    private readonly areEqual: (left: unknown, right: unknown) => boolean,
    private readonly ignoredKeys: readonly PropertyKey[] = [],
  ) {}

  /** The elements of `left` that remain once each element of `right` has cancelled one. */
  subtract<T>(left: readonly T[], right: readonly unknown[]): T[] {
    const counts = new Map<unknown, number>();
    for (const element of right) {
      const key = this.keyOf(element);
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    return left.filter((element) => {
      const key = this.keyOf(element);
      const count = counts.get(key) ?? 0;
      if (count > 0) counts.set(key, count - 1);
      return count === 0;
    });
  }

  /** The elements of `left` that are in `right`, and those that are not. */
  partition<T>(left: readonly T[], right: readonly unknown[]): { inside: T[]; outside: T[] } {
    const keys = new Set(right.map((element) => this.keyOf(element)));
    const inside: T[] = [];
    const outside: T[] = [];
    for (const element of left) (keys.has(this.keyOf(element)) ? inside : outside).push(element);
    return { inside, outside };
  }

  /** Each element that occurs more than once, given once. */
  duplicates<T>(elements: readonly T[]): T[] {
    const counts = new Map<unknown, number>();
    return elements.filter((element) => {
      const key = this.keyOf(element);
      const earlier = counts.get(key) ?? 0;
      counts.set(key, earlier + 1);
      return earlier === 1;
    });
  }

  /** One Map key for all equal values: for objects, the first of them that was seen. */
  private keyOf(value: unknown): unknown {
    if (!isObject(value)) return Object.is(value, -0) ? NEGATIVE_ZERO : value;
    const hash = fingerprint(value, this.ignoredKeys);
    const candidates = this.objectsByFingerprint.get(hash) ?? [];
    const known = candidates.find((candidate) => this.areEqual(candidate, value));
    if (known) return known;
    candidates.push(value);
    this.objectsByFingerprint.set(hash, candidates);
    return value;
  }
}
