import { areEqual } from '../compare/equal';
import { check, many, type CheckTable } from '../core/check';
import { ARRAY, COUNT } from '../core/kinds';
import { counted, Remark } from '../core/wording';
import type { Subject } from '../types';

export interface DimensionChecks<T, X> {
  /** Is nested this many arrays deep throughout: 2 for a matrix. */
  hasDimensions(count: number): Subject<T, X>;
  /** Has these lengths, outermost first: `2, 3` for two rows of three. */
  hasShape(...lengths: number[]): Subject<T, X>;
}

// An array that holds itself has no last level.
const MOST_DIMENSIONS = 64;

export const dimensionChecks: CheckTable = {
  hasDimensions: check(ARRAY, [COUNT], (actual, [count]) => {
    const dimensions = lengthsByLevel(actual).length;
    return {
      pass: dimensions === count,
      claim: () => `have ${counted(count, 'dimension')}`,
      facts: () => (dimensions === count ? {} : { dimensions }),
    };
  }),
  hasShape: check(ARRAY, many(COUNT), (actual, lengths) => {
    const levels = lengthsByLevel(actual);
    const expected = lengths.map((length) => [length]);
    return {
      pass: areEqual(levels, expected),
      claim: () => `have the shape ${showLengths(expected)}`,
      facts: () => ({ shape: new Remark(showLengths(levels)) }),
    };
  }),
};

/** The lengths met at each level of nesting: several, where the arrays are ragged. */
function lengthsByLevel(array: readonly unknown[]): number[][] {
  const levels: number[][] = [];
  let level: unknown[] = [array];
  while (level.length > 0 && level.every(ARRAY.accepts) && levels.length < MOST_DIMENSIONS) {
    levels.push([...new Set(level.map(({ length }) => length))]);
    level = [...new Set(level.flat())];
  }
  return levels;
}

function showLengths(levels: number[][]): string {
  return levels
    .map((lengths) => (lengths.length > 1 ? `(${lengths.join(' or ')})` : lengths.join()))
    .join(' × ');
}
