// Deep equality, by the rules of Node's `isDeepStrictEqual`. That function and the libraries like
// it will not do here: they tell the arrays of two realms apart, cannot ignore keys, or do not run
// in browsers.
import {
  areOfOneClass,
  contentsOf,
  hiddenStateOf,
  isDataObject,
  isEnumerable,
  primitiveOf,
  verdictOfMatcher,
  type Contents,
  type Properties,
} from 'assert-runtime/values';
import { Equivalence } from './equivalence';

/** The keys that lead from a value to one of its parts. `'*'` stands for any key. */
export interface KeyPath {
  keys: readonly (string | symbol)[];
  /**
   * `items.id` also matches `items[0].id`. This is set once the index before the next key has been
   * skipped.
   */
  hasPassedIndex?: boolean;
}

/** Which keys a comparison ignores at one place in a value. The diff is given the same rules. */
export class Rules {
  readonly anywhere: Rules;

  constructor(
    private readonly names: readonly (string | symbol)[] = [],
    private readonly paths: readonly KeyPath[] = [],
  ) {
    this.anywhere = paths.length > 0 ? new Rules(names) : this;
  }

  property(key: PropertyKey): Rules | undefined {
    if (this.names.length > 0 && this.names.includes(asText(key) as string)) return undefined;
    return this.item(key);
  }

  item(key?: unknown): Rules | undefined {
    if (this.paths.length === 0) return this;
    const text = asText(key);
    const rests = this.paths.flatMap(({ keys, hasPassedIndex }): KeyPath[] => {
      if (keys[0] === '*' || keys[0] === text) return [{ keys: keys.slice(1) }];
      const mayPass = !hasPassedIndex && (key === undefined || isIndex(text)) && !isIndex(keys[0]);
      return mayPass ? [{ keys, hasPassedIndex: true }] : [];
    });
    return rests.some(({ keys }) => keys.length === 0) ? undefined : new Rules(this.names, rests);
  }

  areEqual(left: unknown, right: unknown): boolean {
    if (!isDataObject(left) && !isDataObject(right)) return Object.is(left, right);
    return new Comparison(true).areEqual(left, right, this);
  }

  unpaired(left: readonly unknown[], right: readonly unknown[]): [unknown[], unknown[]] {
    return byEquality(this).unpaired(left, right);
  }
}

function asText(key: unknown): unknown {
  return typeof key === 'number' ? String(key) : key;
}

function isIndex(key: unknown): boolean {
  return typeof key === 'string' && /^\d+$/.test(key);
}

export const IGNORE_NOTHING = new Rules();

export function areEqual(left: unknown, right: unknown): boolean {
  return IGNORE_NOTHING.areEqual(left, right);
}

export function byEquality(rules = IGNORE_NOTHING): Equivalence {
  return new Equivalence(
    rules,
    (left, right) => new Comparison(false).areEqual(left, right, rules),
    (left, right) => rules.areEqual(left, right),
  );
}

type Pair = [left: object, right: object, rules: Rules];
type Entries = ReadonlyMap<unknown, unknown>;

// Most values are small, and comparing them is faster than remembering their pairs to detect
// cycles.
const UNTRACKED_PAIRS = 32;

// An entry of a Map is compared as an object with these keys, which no rule can leave out.
const [KEY, VALUE] = [Symbol('key'), Symbol('value')];

class Comparison {
  private pairCount = 0;
  /** Pairs that are equal or still being compared. Meeting one again ends a cycle. */
  private assumed: Map<object, Set<object>> | undefined;
  private readonly assumptions: Pair[] = [];

  constructor(private readonly runsMatchers: boolean) {}

  /** Works through a list instead of recursing, so that depth cannot overflow the stack. */
  areEqual(left: unknown, right: unknown, rules: Rules): boolean {
    const assumptionCount = this.assumptions.length;
    const pending: Pair[] = [];
    let equal = this.mayBeEqual(left, right, rules, pending);
    for (let pair = pending.pop(); equal && pair; pair = pending.pop()) {
      equal = this.isAssumed(pair) || this.compareObjects(pair, pending);
    }
    if (!equal) this.retractAssumptions(assumptionCount);
    return equal;
  }

  /**
   * Decides at once if it can. Two objects are added to `pending` instead, and count as equal for
   * now.
   */
  private mayBeEqual(left: unknown, right: unknown, rules: Rules, pending: Pair[]): boolean {
    if (Object.is(left, right)) return true;
    const verdict = this.runsMatchers ? verdictOfMatcher(left, right) : undefined;
    if (verdict !== undefined) return verdict;
    if (!isDataObject(left) || !isDataObject(right)) return false;
    pending.push([left, right, rules]);
    return true;
  }

  private isAssumed(pair: Pair): boolean {
    const [left, right, rules] = pair;
    // While an ignored path applies, a pair is not remembered: at another place, the same two
    // objects may have to be compared in full.
    if (++this.pairCount <= UNTRACKED_PAIRS || rules !== rules.anywhere) return false;
    this.assumed ??= new Map();
    const partners = this.assumed.get(left) ?? new Set();
    if (partners.has(right)) return true;
    this.assumed.set(left, partners.add(right));
    this.assumptions.push(pair);
    return false;
  }

  /**
   * Forgets the pairs of a comparison that failed, as happens while the members of two Sets are
   * matched.
   */
  private retractAssumptions(from: number): void {
    for (const [left, right] of this.assumptions.splice(from)) {
      this.assumed?.get(left)?.delete(right);
    }
  }

  private compareObjects(pair: Pair, pending: Pair[]): boolean {
    const [left, right, rules] = pair;
    const contents = contentsOf(left);
    if (contents !== contentsOf(right) || contents.isOpaque) return false;
    if (!areOfOneClass(left, right, contents)) return false;
    const { numbers, primitive, items } = contents;
    if (numbers && !areSameNumbers(numbers(left), numbers(right))) return false;
    if (primitive && !Object.is(primitiveOf(left, contents), primitiveOf(right, contents)))
      return false;
    if (!this.compareProperties(pair, contents, pending)) return false;
    if (items === 'indexed') return (left as unknown[]).length === (right as unknown[]).length;
    if (items === 'entries')
      return this.compareEntries(left as Entries, right as Entries, rules, pending);
    if (items === 'members')
      return this.areSameMembers(
        [...(left as Set<unknown>)],
        [...(right as Set<unknown>)],
        rules.item(),
      );
    const state = hiddenStateOf(left, contents);
    const otherState = hiddenStateOf(right, contents);
    if (state === 'opaque' || otherState === 'opaque') return false;
    return this.mayBeEqual(state?.value, otherState?.value, rules, pending);
  }

  private compareProperties(pair: Pair, contents: Contents, pending: Pair[]): boolean {
    const [left, right, rules] = pair;
    const keys = keysOf(left, contents, rules);
    const rightKeys = keysOf(right, contents, rules);
    if (keys.length !== rightKeys.length) return false;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as PropertyKey;
      // Keys mostly come in the same order, which spares a slow look-up.
      if (key !== rightKeys[index] && !isEnumerable(right, key)) return false;
      if (!this.mayBeEqualAt(key, pair, pending)) return false;
    }
    for (const key of contents.fields) if (!this.mayBeEqualAt(key, pair, pending)) return false;
    return true;
  }

  private mayBeEqualAt(key: PropertyKey, [left, right, rules]: Pair, pending: Pair[]): boolean {
    const inner = rules.property(key);
    return (
      !inner ||
      this.mayBeEqual((left as Properties)[key], (right as Properties)[key], inner, pending)
    );
  }

  /** An entry with a primitive key that both Maps have needs no search for its partner. */
  private compareEntries(left: Entries, right: Entries, rules: Rules, pending: Pair[]): boolean {
    const rests: [unknown[], unknown[]] = [[], []];
    for (const [key, value] of left) {
      const inner = rules.item(key);
      if (!inner) continue;
      if (isDataObject(key) || !right.has(key)) rests[0].push({ [KEY]: key, [VALUE]: value });
      else if (!this.mayBeEqual(value, right.get(key), inner, pending)) return false;
    }
    for (const [key, value] of right) {
      if ((isDataObject(key) || !left.has(key)) && rules.item(key))
        rests[1].push({ [KEY]: key, [VALUE]: value });
    }
    return this.areSameMembers(...rests, rules.anywhere);
  }

  private areSameMembers(left: unknown[], right: unknown[], rules: Rules | undefined): boolean {
    if (!rules) return true;
    if (left.length !== right.length) return false;
    const literal = this.runsMatchers ? new Comparison(false) : this;
    const members = new Equivalence(
      rules,
      (one, other) => literal.areEqual(one, other, rules),
      this.runsMatchers ? (one, other) => this.areEqual(one, other, rules) : undefined,
    );
    return members.unpaired(left, right)[0].length === 0;
  }
}

function keysOf(value: object, contents: Contents, rules: Rules): PropertyKey[] {
  const keys = contents.keys(value);
  return rules === IGNORE_NOTHING ? keys : keys.filter((key) => rules.property(key));
}

function areSameNumbers(left: ArrayLike<unknown>, right: ArrayLike<unknown>): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (!Object.is(left[index], right[index])) return false;
  }
  return true;
}
