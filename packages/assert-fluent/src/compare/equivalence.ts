import { isDataObject } from 'assert-runtime/values';
import type { Rules } from './equal';
import { fingerprint } from './fingerprint';
import { matcherFinder, pairOff } from './pairing';

// Maps and Sets would take -0 for 0, which equality does not.
const NEGATIVE_ZERO = Symbol('-0');

type Test = (left: unknown, right: unknown) => boolean;

/**
 * Set operations under deep equality, in about linear time, which comes from grouping equal values.
 * A matcher accepts values that differ from each other, so it cannot be put in a group. Elements
 * are therefore grouped without running matchers, and those that hold one are then tried against
 * the rest.
 */
export class Equivalence {
  private readonly objectsByFingerprint = new Map<number, object[]>();

  constructor(
    private readonly rules: Rules,
    private readonly areLiterallyEqual: Test,
    private readonly areEqualByMatchers?: Test,
  ) {}

  /** What remains of each side once as many elements as possible have a partner on the other. */
  unpaired(left: readonly unknown[], right: readonly unknown[]): [unknown[], unknown[]] {
    const leftRest = this.subtract(left, right);
    if (leftRest.length === 0 && left.length === right.length) return [[], []];
    const rests: [unknown[], unknown[]] = [leftRest, this.subtract(right, left)];
    if (!this.areEqualByMatchers || rests.some((rest) => rest.length === 0)) return rests;
    const holdsMatcher = matcherFinder();
    return rests.some((rest) => rest.some(holdsMatcher))
      ? pairOff(...rests, this.areEqualByMatchers)
      : rests;
  }

  /** The elements of `left` that are in `right`, and those that are not. */
  partition<T>(left: readonly T[], right: readonly unknown[]): { inside: T[]; outside: T[] } {
    const keys = new Set(right.map((element) => this.keyOf(element)));
    const holdsMatcher = matcherFinder();
    let patterns: unknown[] | undefined;
    const isMatched = (element: T): boolean =>
      (holdsMatcher(element) ? right : (patterns ??= right.filter(holdsMatcher))).some((other) =>
        this.areEqualByMatchers?.(element, other),
      );
    const inside: T[] = [];
    const outside: T[] = [];
    for (const element of left) {
      (keys.has(this.keyOf(element)) || isMatched(element) ? inside : outside).push(element);
    }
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

  /** The elements of `left` that remain once each element of `right` has cancelled one. */
  private subtract(left: readonly unknown[], right: readonly unknown[]): unknown[] {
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

  /** One Map key for all equal values: for objects, the first of them that was seen. */
  private keyOf(value: unknown): unknown {
    if (!isDataObject(value)) return Object.is(value, -0) ? NEGATIVE_ZERO : value;
    const hash = fingerprint(value, this.rules);
    const candidates = this.objectsByFingerprint.get(hash) ?? [];
    const known = candidates.find((candidate) => this.areLiterallyEqual(candidate, value));
    if (known) return known;
    candidates.push(value);
    this.objectsByFingerprint.set(hash, candidates);
    return value;
  }
}
