import { recordedCalls, type Call } from 'assert-runtime/values';
import { areEqual } from '../compare/equal';
import {
  check,
  derivation,
  derive,
  many,
  Misuse,
  refinement,
  type CheckTable,
  type Outcome,
} from '../core/check';
import { ANYTHING, ARRAY, COUNT, kind } from '../core/kinds';
import { Remark, showEach, type Facts } from '../core/wording';
import { reporting } from '../lazy';
import type { Refinable, Subject, Untyped } from '../types';
import { withElementKind } from './elements';

export interface MockChecks<T, X, N> {
  /** A mock of Jest, Vitest, node:test or Sinon was called at least once. */
  wasCalled(): Called<T, X, N>;
}

export interface MockDerivations<X> {
  /** Goes on with the argument list of each call. */
  calls(): Subject<Untyped[][], X>;
}

type Called<T, X, N> = Refinable<
  T,
  X,
  N,
  CallRefinements<T, X, false>,
  CallRefinements<T, X, true>
>;

interface CallRefinements<T, X, N> {
  /** Some call had exactly these arguments. A count that follows is of those calls only. */
  with(...args: unknown[]): Called<T, X, N>;
  /** The latest call had exactly these arguments. */
  lastWith(...args: unknown[]): Subject<T, X>;
  once(): Called<T, X, N>;
  times(count: number): Called<T, X, N>;
}

/** The calls that `wasCalled()` found, which `with()`, `once()` and the others look at next. */
class History {
  constructor(
    readonly calls: readonly Call[],
    /** The arguments of the latest `with()`. */
    readonly sought?: Call,
  ) {}

  get matching(): readonly Call[] {
    return this.sought ? this.calls.filter((call) => areEqual(call, this.sought)) : this.calls;
  }
}

const MOST_CALLS_SHOWN = 8;

const MOCK = kind<object>(
  'a mock function of Jest, Vitest, node:test or Sinon',
  (value) => typeof value === 'function' && recordedCalls(value) !== undefined,
);
const ARGUMENTS = { ...ARRAY, name: 'an array of the arguments of a call' };
const HISTORY = kind<History>('wasCalled()', (evidence) => evidence instanceof History);

export const mockChecks: CheckTable = {
  wasCalled: check(MOCK, [], (mock) => {
    const history = new History(callsOf(mock));
    return outcome(history.calls.length > 0, history, () => 'have been called');
  }),
  with: refinement(HISTORY, many(ANYTHING, 0), ({ calls }, args) => {
    const history = new History(calls, args);
    const pass = history.matching.length > 0;
    return {
      ...outcome(pass, history, () => `have been called${describeArguments(args)}`),
      difference: () =>
        pass ? [] : reporting().differenceFromClosest(calls, args, (at) => `call ${at + 1}`),
    };
  }),
  lastWith: refinement(HISTORY, many(ANYTHING, 0), (history, args) => {
    const last = history.calls.at(-1);
    const pass = areEqual(last, args);
    return {
      ...outcome(pass, history, () => `have been last called${describeArguments(args)}`),
      difference: () => (pass ? [] : reporting().differenceOf(last, args)),
      evidence: undefined,
    };
  }),
  once: refinement(HISTORY, [], (history) => countCalls(history, 1)),
  times: refinement(HISTORY, [COUNT], (history, [count]) => {
    if (count === 0)
      throw new Misuse(
        'needs a count of at least 1: to check that there was no such call, use .not',
      );
    return countCalls(history, count);
  }),
  calls: derivation(MOCK, [], (mock) =>
    derive(withElementKind(callsOf(mock), ARGUMENTS), () => 'calls'),
  ),
};

function callsOf(mock: object): Call[] {
  return (recordedCalls(mock) ?? []).map((call) => [...call]);
}

function countCalls(history: History, count: number): Outcome {
  const { matching, sought } = history;
  const claim = (): string =>
    `have been called${sought ? describeArguments(sought) : ''} ${describeCount(count)}`;
  const counted = (): Facts => ({
    [sought ? 'matched' : 'called']: new Remark(describeCount(matching.length)),
  });
  return {
    ...outcome(matching.length === count, history, claim),
    facts: () => ({ ...counted(), ...describeCalls(history.calls) }),
  };
}

function outcome(pass: boolean, history: History, claim: () => string): Outcome {
  return {
    pass,
    claim,
    noun: 'the mock',
    facts: () => describeCalls(history.calls),
    evidence: history,
  };
}

function describeCount(count: number): string {
  return count === 1 ? 'once' : `${count} times`;
}

function describeArguments(args: Call): string {
  return args.length === 0 ? ' with no arguments' : ` with (${showEach(args)})`;
}

/** The first few calls and the last one. */
function describeCalls(calls: readonly Call[]): Facts {
  const facts: Facts = {};
  for (const [index, call] of calls.entries()) {
    if (index < MOST_CALLS_SHOWN - 1 || index === calls.length - 1) {
      facts[`call ${index + 1}`] = new Remark(`(${showEach(call)})`);
    }
  }
  return facts;
}
