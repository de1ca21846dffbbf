import { liveKindOf } from 'assert-runtime/values';
import { check, type CheckTable } from '../core/check';
import { kind } from '../core/kinds';
import { Remark, show } from '../core/wording';
import type { Subject } from '../types';
import { TOLERANCE } from './number';
import { comparison, orderChecks } from './order';

export interface DateChecks<T, X> {
  isBefore(other: Date): Subject<T, X>;
  isAfter(other: Date): Subject<T, X>;
  /** No further from `other` than so many milliseconds. */
  isCloseTo(other: Date, milliseconds: number): Subject<T, X>;
}

const DATE = kind<Date>(
  'a valid Date',
  (value) => liveKindOf(value) === 'date' && !Number.isNaN(Number(value)),
);

export const dateChecks: CheckTable = {
  isBefore: comparison(DATE, DATE, 'be before', (actual, other) => actual < other),
  isAfter: comparison(DATE, DATE, 'be after', (actual, other) => actual > other),
  ...orderChecks(DATE, DATE),
  isCloseTo: check(DATE, [DATE, TOLERANCE], (actual, [other, tolerance]) => {
    const gap = Math.abs(actual.getTime() - other.getTime());
    return {
      pass: gap <= tolerance,
      claim: () => `be within ${show(tolerance)} ms of ${show(other)}`,
      facts: () => ({ difference: new Remark(`${gap} ms`) }),
    };
  }),
};
