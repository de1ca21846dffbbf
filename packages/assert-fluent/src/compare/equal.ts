// Node's isDeepStrictEqual and the libraries like it tell two realms' arrays apart, or cannot
// leave keys out, or are not in browsers. The rules are otherwise Node's.
import {
  areSamePrototype,
  isObject,
  isOwnEnumerable,
  isTypedArray,
  ownEnumerableKeys,
  prototypeOf,
  tagOf,
  type Properties,
} from './classify';
import { Equivalence } from './equivalence';
import { internalStateOf } from './internal-state';

const NO_KEYS: readonly PropertyKey[] = [];

// Most values are small, and are compared sooner than they could be tracked.
const UNTRACKED_PAIRS = 32;

export function areEqual(left: unknown, right: unknown, ignoredKeys = NO_KEYS): boolean {
  if (!isObject(left) || !isObject(right)) return Object.is(left, right);
  return new Comparison(ignoredKeys).areEqual(left, right);
}

export function byEquality(): Equivalence {
  return new Equivalence(areEqual);
}

type Pair = [left: object, right: object];

class Comparison {
  private pairCount = 0;
  /** Pairs that are equal or still being compared. Meeting one again ends a cycle. */
  private assumed: Map<object, Set<object>> | undefined;
  private readonly assumptions: Pair[] = [];

  constructor(private readonly ignoredKeys: readonly PropertyKey[]) {}

  /** Works through a list instead of recursing, so that depth cannot overflow the stack. */
  areEqual(left: unknown, right: unknown): boolean {
    const assumptionCount = this.assumptions.length;
    const pending: Pair[] = [];
    let equal = mayBeEqual(left, right, pending);
    for (let pair = pending.pop(); equal && pair; pair = pending.pop()) {
      equal = this.isAssumed(pair) || this.compareObjects(pair[0], pair[1], pending);
    }
    if (!equal) this.retractAssumptions(assumptionCount);
    return equal;
  }

  private isAssumed(pair: Pair): boolean {
    if (++this.pairCount <= UNTRACKED_PAIRS) return false;
    const [left, right] = pair;
    this.assumed ??= new Map();
    const partners = this.assumed.get(left) ?? new Set();
    if (partners.has(right)) return true;
    this.assumed.set(left, partners.add(right));
    this.assumptions.push(pair);
    return false;
  }

  /** Matching the members of two Sets tries pairs that turn out to differ. */
  private retractAssumptions(from: number): void {
    for (const [left, right] of this.assumptions.splice(from)) {
      this.assumed?.get(left)?.delete(right);
    }
  }

  private compareObjects(left: object, right: object, pending: Pair[]): boolean {
    const tag = tagOf(left);
    if (tag !== tagOf(right) || !areSameClass(left, right, tag)) return false;
    if (isTypedArray(left)) return areSameNumbers(left, right as Uint8Array);
    return (
      this.compareProperties(left as Properties, right as Properties, pending) &&
      this.compareContents(left, right, tag, pending)
    );
  }

  private compareProperties(left: Properties, right: Properties, pending: Pair[]): boolean {
    const keys = this.keysOf(left);
    const rightKeys = this.keysOf(right);
    if (keys.length !== rightKeys.length) return false;
    return keys.every((key, index) => {
      // Keys mostly come in the same order, which spares a slow look-up.
      const isShared = key === rightKeys[index] || isOwnEnumerable(right, key);
      return isShared && mayBeEqual(left[key], right[key], pending);
    });
  }

  private keysOf(value: object): PropertyKey[] {
    const keys = ownEnumerableKeys(value);
    if (this.ignoredKeys.length === 0) return keys;
    return keys.filter((key) => !this.ignoredKeys.includes(key));
  }

  private compareContents(left: object, right: object, tag: string, pending: Pair[]): boolean {
    if (Array.isArray(left)) return left.length === (right as unknown[]).length;
    if (tag === 'Object' && prototypeOf(left) === Object.prototype) return true;
    if (tag === 'Set' || tag === 'Map') {
      return this.areSameMembers([...(left as Set<unknown>)], [...(right as Set<unknown>)]);
    }
    const state = internalStateOf(left, this.ignoredKeys);
    return state !== left && mayBeEqual(state, internalStateOf(right, this.ignoredKeys), pending);
  }

  private areSameMembers(left: unknown[], right: unknown[]): boolean {
    if (left.length !== right.length) return false;
    const members = new Equivalence((one, other) => this.areEqual(one, other), this.ignoredKeys);
    return members.subtract(left, right).length === 0;
  }
}

/** Settles a pair at once where it can, and otherwise leaves it for later. */
function mayBeEqual(left: unknown, right: unknown, pending: Pair[]): boolean {
  if (Object.is(left, right)) return true;
  if (!isObject(left) || !isObject(right)) return false;
  pending.push([left, right]);
  return true;
}

function areSameClass(left: object, right: object, tag: string): boolean {
  // Fake timers make dates from a subclass, which is no reason to tell them from real ones.
  return tag === 'Date' || areSamePrototype(prototypeOf(left), prototypeOf(right));
}

function areSameNumbers(left: Uint8Array, right: Uint8Array): boolean {
  return (
    left.length === right.length && left.every((number, index) => Object.is(number, right[index]))
  );
}
