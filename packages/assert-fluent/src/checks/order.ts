import { check, Misuse, type Check, type CheckTable } from '../core/check';
import type { Kind } from '../core/kinds';
import { show } from '../core/wording';
import type { Subject } from '../types';

export interface OrderChecks<T, X, Bound> {
  isLessThan(bound: Bound): Subject<T, X>;
  isGreaterThan(bound: Bound): Subject<T, X>;
  isAtMost(bound: Bound): Subject<T, X>;
  isAtLeast(bound: Bound): Subject<T, X>;
  /** Both ends are included. */
  isBetween(low: Bound, high: Bound): Subject<T, X>;
}

type Ordered = number | bigint | string | Date;

export function orderChecks<T extends Ordered>(subject: Kind<T>, bound: Kind<T>): CheckTable {
  return {
    isLessThan: comparison(subject, bound, 'be less than', (actual, limit) => actual < limit),
    isGreaterThan: comparison(subject, bound, 'be greater than', (actual, limit) => actual > limit),
    isAtMost: comparison(subject, bound, 'be at most', (actual, limit) => actual <= limit),
    isAtLeast: comparison(subject, bound, 'be at least', (actual, limit) => actual >= limit),
    isBetween: between(subject, bound),
  };
}

export function comparison<T>(
  subject: Kind<T>,
  bound: Kind<T>,
  phrase: string,
  holds: (actual: T, limit: T) => boolean,
): Check {
  return check(subject, [bound], (actual, [limit]) => ({
    pass: holds(actual, limit),
    claim: () => `${phrase} ${show(limit)}`,
  }));
}

function between<T extends Ordered>(subject: Kind<T>, bound: Kind<T>): Check {
  return check(subject, [bound, bound], (actual, [low, high]) => {
    const range = (): string => `${show(low)} and ${show(high)}`;
    if (low > high) throw new Misuse(`needs the lower bound first, but got ${range()}`);
    return { pass: low <= actual && actual <= high, claim: () => `be between ${range()}` };
  });
}
