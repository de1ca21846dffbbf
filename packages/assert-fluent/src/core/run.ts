import { callSiteOf, warnAtEnd, warnOnce } from 'assert-runtime/awaiting';
import { hasMethod } from 'assert-runtime/values';
import type { Doubt } from '../checks/doubts';
import { earlierReadingOf, elementsOf, mayBeSingleUse } from '../compare/read-collection';
import { reporting } from '../lazy';
import { isMisuse, Misuse, type Check, type Outcome } from './check';
import type { AnyFunction, Kind } from './kinds';
import { atCallSite, pendingSubject } from './pending';
import {
  FAILURES,
  initialState,
  NEGATED,
  STATE,
  subjectAt,
  UNAVAILABLE,
  type Chain,
  type State,
  type Stateful,
  type Target,
} from './state';

/** One call of a method of a subject. */
export interface Invocation {
  readonly name: string;
  readonly args: readonly unknown[];
  /** The method that was called. Errors and warnings point at the line that called it. */
  readonly method: AnyFunction;
}

/** Makes the method that runs whichever of the checks of one name suits the subject. */
export function createMethod(
  name: string,
  overloads: readonly Check[],
  doubt?: Doubt,
): AnyFunction {
  return function method(this: Stateful, ...args: unknown[]): unknown {
    try {
      return run(this, overloads, { name, args, method }, doubt);
    } catch (error) {
      if (!isMisuse(error)) throw error;
      throw reporting().createMisuseError(
        `${name}() ${error.message}`,
        method,
        this[STATE].target.chain,
      );
    }
  };
}

function run(
  subject: Stateful,
  overloads: readonly Check[],
  call: Invocation,
  doubt?: Doubt,
): unknown {
  const state = subject[STATE];
  const { target, negated } = state;
  const { chain } = target;
  const check = select(overloads, state);
  if (!check || check.role !== 'derivation') markChecked(chain);
  if (!check) return skip(overloads, state);
  const { role } = check;
  if (negated && role !== 'check' && role !== 'refinement' && role !== 'deferred') {
    throw new Misuse('is not a check, so .not must come after it');
  }
  if (!acceptsArguments(check.signature, call.args)) {
    throw new Misuse(reporting().wrongArguments(check, overloads, target, call.args));
  }
  const actual = inputOf(check, state);
  const result = check.evaluate(actual, call.args, negated);
  if (role === 'exit') return result;
  if (role === 'deferred') return concludeLater(subject, result as Promise<Outcome>, call);
  const outcome = result as Outcome;
  const warning = outcome.pass !== negated && doubt?.(actual, call.args, negated);
  if (warning) warnOnce(`${call.name}() ${warning}`, whereCalled(chain, call));
  if (outcome.pass && outcome.derived?.isSelection) {
    const advice =
      'only selects, and passes even if nothing matches. Add a check, such as .not.isEmpty().';
    expectCheck(chain, `${call.name}() ${advice}`, whereCalled(chain, call));
  }
  return conclude(subject, outcome, call);
}

function whereCalled(chain: Chain, { method }: Invocation): Error {
  return chain.callSite ?? callSiteOf(method);
}

function markChecked(chain: Chain): void {
  chain.isChecked = true;
  chain.callOffWarning?.();
}

/** Warns at the end of the tests, unless a check has been made by then. */
export function expectCheck(chain: Chain, warning: string, callSite?: Error): void {
  chain.callOffWarning?.();
  chain.callOffWarning = warnAtEnd(() => {
    warnOnce(warning, callSite);
  });
}

function acceptsArguments(signature: Check['signature'], args: readonly unknown[]): boolean {
  if ('each' in signature)
    return args.length >= signature.atLeast && args.every(signature.each.accepts);
  if (args.length > signature.length) return false;
  for (let index = 0; index < signature.length; index++) {
    const kind = signature[index] as Kind;
    if (!(index < args.length ? kind.accepts(args[index]) : kind.optional)) return false;
  }
  return true;
}

/**
 * Handles a call for which no check fits the subject. In `softly`, an earlier failure may have left
 * the chain without a value, and then the call is skipped. Otherwise it is a misuse.
 */
function skip(overloads: readonly Check[], state: State): Stateful | undefined {
  const { target, evidence } = state;
  const role = overloads[0]?.role;
  if (role === 'exit') return undefined;
  const isRefinement = role === 'refinement';
  if (isRefinement && evidence === UNAVAILABLE) return subjectAt({ ...state, negated: false });
  if (target.value === UNAVAILABLE || (target.hasFailed && !isRefinement)) {
    return subjectAt(initialState(target.chain, UNAVAILABLE));
  }
  throw new Misuse(reporting().inapplicable(overloads, target, evidence === NEGATED));
}

function select(overloads: readonly Check[], { target, evidence }: State): Check | undefined {
  if (target.value === UNAVAILABLE) return undefined;
  for (const check of overloads) {
    if (check.subject.accepts(check.role === 'refinement' ? evidence : target.value)) return check;
  }
  return undefined;
}

function inputOf(check: Check, { target, evidence }: State): unknown {
  if (check.role === 'refinement') return evidence;
  switch (check.subject.iteratorAs) {
    case 'elements':
      return readOnce(target);
    case 'replay':
      return inputForUserFunction(target);
    default:
      return target.value;
  }
}

function readOnce(target: Target): unknown {
  if (!mayBeSingleUse(target.value)) return target.value;
  if (target.wasGivenToUser) {
    throw new Misuse(
      'cannot read this iterator, because the chain has already passed it to your function, ' +
        'which may have used it up. Check its elements before that call.',
    );
  }
  return (target.elements ??= elementsOf(target.value));
}

function evidenceAfter({ evidence }: Outcome, negated: boolean, passed: boolean): unknown {
  if (evidence === undefined) return undefined;
  if (negated) return NEGATED;
  return passed ? evidence : UNAVAILABLE;
}

function inputForUserFunction(target: Target): unknown {
  if (!hasMethod(target.value, 'next')) return target.value;
  const elements = target.elements ?? earlierReadingOf(target.value as object);
  if (elements) return elements.values();
  target.wasGivenToUser = true;
  return target.value;
}

function conclude(subject: Stateful, outcome: Outcome, call: Invocation): Stateful {
  const state = subject[STATE];
  const { target, texts, negated } = state;
  const passed = outcome.pass !== negated;
  if (!passed) {
    const failure = reporting().createFailure(state, outcome, call);
    FAILURES.add(failure);
    target.chain.settings.report(failure);
    target.hasFailed = true;
  }
  if (outcome.derived && !negated) {
    const value = passed ? outcome.derived.value : UNAVAILABLE;
    const derivation = { ...outcome.derived, parent: target };
    return subjectAt(initialState(target.chain, value, derivation, texts));
  }
  const evidence = evidenceAfter(outcome, negated, passed);
  if (!negated && evidence === state.evidence) return subject;
  return subjectAt({ target, texts, negated: false, evidence });
}

function concludeLater(subject: Stateful, outcome: Promise<Outcome>, call: Invocation): unknown {
  const { chain } = subject[STATE].target;
  const { waiting } = chain.settings;
  const callSite = whereCalled(chain, call);
  waiting.push(call.name);
  const concluded = outcome
    .finally(() => waiting.splice(waiting.lastIndexOf(call.name), 1))
    .then((settled) => atCallSite(chain, callSite, () => conclude(subject, settled, call)));
  return pendingSubject(concluded, chain, callSite);
}
