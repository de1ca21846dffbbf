import type { DiffOptions } from '../diff';
import type { Site } from '../format/site';

/** What an operator, an assertion method or a predicate asks of its operands. */
export interface Meaning {
  /**
   * - `same`: they are one value or one object.
   * - `equal`: they have equal contents.
   * - `order`: one is less than the other.
   * - `truth`: the first one is a condition.
   * - `search`: the second one occurs in the first, or does not.
   * - `count`: the first one is a mock, and only the number of its calls is compared.
   */
  asks: 'same' | 'equal' | 'order' | 'truth' | 'search' | 'count';
  /** For `equal`, how the comparison departs from `deepStrictEqual`. */
  rules?: DiffOptions;
  /** For `equal`, objects of two realms can be equal. */
  crossesRealms?: true;
  /** For `order`, equal operands pass. */
  orEqual?: true;
  /** For `same`, the method of the same library that compares contents. */
  byContents?: string;
  /** It is part of the language, so its operands are no `actual` and `expected`. */
  isOperator?: true;
}

const SEARCH: Meaning = { asks: 'search' };

const MEANINGS: Record<string, Meaning> = {
  '==': { asks: 'same', byContents: 'deepStrictEqual', isOperator: true },
  '===': { asks: 'same', byContents: 'deepStrictEqual', isOperator: true },
  '<': { asks: 'order', isOperator: true },
  '>': { asks: 'order', isOperator: true },
  '<=': { asks: 'order', orEqual: true, isOperator: true },
  '>=': { asks: 'order', orEqual: true, isOperator: true },

  is: { asks: 'same' },
  equal: { asks: 'same', byContents: 'deepStrictEqual' },
  strictEqual: { asks: 'same', byContents: 'deepStrictEqual' },
  deepEqual: { asks: 'equal', rules: { loose: true }, crossesRealms: true },
  deepStrictEqual: { asks: 'equal' },
  partialDeepStrictEqual: { asks: 'equal', rules: { partial: true }, crossesRealms: true },
  match: SEARCH,
  doesNotMatch: SEARCH,
  notMatch: SEARCH,
  include: SEARCH,
  notInclude: SEARCH,

  toBe: { asks: 'same', byContents: 'toStrictEqual' },
  toEqual: { asks: 'equal', rules: { matchers: true }, crossesRealms: true },
  toStrictEqual: { asks: 'equal', rules: { matchers: true } },
  toMatchObject: { asks: 'equal', rules: { partial: true, matchers: true }, crossesRealms: true },
  toBeTruthy: { asks: 'truth' },
  toBeFalsy: { asks: 'truth' },
  toContain: SEARCH,
  toMatch: SEARCH,
  toHaveBeenCalledTimes: { asks: 'count' },
  toBeCalledTimes: { asks: 'count' },
  toHaveBeenCalledOnce: { asks: 'count' },
};

/** Chai has one deep equality, under both of Node's names. */
const CHAI_DEEP: Meaning = { asks: 'equal', rules: { asChai: true }, crossesRealms: true };
const CHAI_MEANINGS: Record<string, Meaning> = { deepEqual: CHAI_DEEP, deepStrictEqual: CHAI_DEEP };

const CHAI_SAME: Meaning = { asks: 'same', byContents: 'deep.equal' };

/**
 * The meanings of Chai's chains that have a single check, by their words. Other chains have no
 * known meaning.
 */
const CHAINS: [words: RegExp, meaning: Meaning][] = [
  [/^(equals?|eq)$/, CHAI_SAME],
  [/^(deep\.(equals?|eq)|eqls?)$/, CHAI_DEEP],
  [/^(true|false|ok)$/, { asks: 'truth' }],
  [/^(includes?|contains?|match(es)?|string)$/, SEARCH],
  [/^(callCount|called(Once|Twice|Thrice))$/, { asks: 'count' }],
];

/**
 * A library's own equality may follow any rules, so the diff shows only what even the loosest one
 * would reject.
 */
const SOME_EQUALITY: Meaning = { asks: 'equal', rules: { loose: true }, crossesRealms: true };

/** Functions and methods that are tested inside a condition: `assert(a.equals(b))`. */
const PREDICATES: Record<string, Meaning> = {
  isDeepStrictEqual: { asks: 'equal' },
  isEqual: { asks: 'equal', crossesRealms: true },
  equals: SOME_EQUALITY,
  equal: SOME_EQUALITY,
  eq: SOME_EQUALITY,
  deepEqual: SOME_EQUALITY,
  deepEquals: SOME_EQUALITY,
  isEqualTo: SOME_EQUALITY,
};

function lookUp(table: Record<string, Meaning>, name: string): Meaning | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** The meaning of a method or an operator, or `undefined` if we do not know it. */
export function meaningOf(method: string): Meaning | undefined {
  return lookUp(MEANINGS, method);
}

export function meaningOfSite({ method, chain }: Site): Meaning | undefined {
  if (!chain) return meaningOf(method);
  const words = chain.filter((word) => word !== 'not').join('.');
  return CHAINS.find(([pattern]) => pattern.test(words))?.[1];
}

export function meaningInChai(method: string): Meaning | undefined {
  return lookUp(CHAI_MEANINGS, method) ?? meaningOf(method);
}

export function meaningOfPredicate(name: string): Meaning | undefined {
  return lookUp(PREDICATES, name);
}

export function isEquality(meaning: Meaning | undefined): boolean {
  return meaning?.asks === 'same' || meaning?.asks === 'equal';
}
