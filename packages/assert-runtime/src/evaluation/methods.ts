/** What an operator or an assertion method asks of its operands. */
export interface Meaning {
  /** `same`: one value or object. `equal`: equal contents. `truth`: the first one is a condition. */
  asks: 'same' | 'equal' | 'order' | 'truth';
  /** Primitives are compared with `==`. */
  loose?: true;
  /** Only what the second operand has is compared. */
  partial?: true;
  /** For `order`, equal operands pass. */
  orEqual?: true;
  /** For `same`, the method of the same library that compares contents. */
  byContents?: string;
  /** An operator of the language, whose operands are no `actual` and `expected`. */
  isOperator?: true;
  /** A matcher of `expect`. */
  isMatcher?: true;
}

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
  deepEqual: { asks: 'equal', loose: true },
  deepStrictEqual: { asks: 'equal' },
  partialDeepStrictEqual: { asks: 'equal', partial: true },

  toBe: { asks: 'same', byContents: 'toStrictEqual', isMatcher: true },
  toEqual: { asks: 'equal', loose: true, isMatcher: true },
  toStrictEqual: { asks: 'equal', isMatcher: true },
  toBeTruthy: { asks: 'truth', isMatcher: true },
  toBeFalsy: { asks: 'truth', isMatcher: true },
};

/** Nothing for a method that we do not know, which may want anything of its operands. */
export function meaningOf(method: string): Meaning | undefined {
  return Object.hasOwn(MEANINGS, method) ? MEANINGS[method] : undefined;
}

export function isEquality(method: string): boolean {
  const asks = meaningOf(method)?.asks;
  return asks === 'same' || asks === 'equal';
}
