import { hasMethod } from 'assert-runtime/values';
import { elementsOf, mayBeOneShot } from '../compare/collection';
import { reporting } from '../lazy';
import { isMisuse, Misuse, type Check, type Outcome } from './check';
import type { AnyFunction } from './kinds';
import { atCallSite, captureCallSite, pendingSubject } from './pending';
import {
  initialState,
  NEGATED,
  STATE,
  subjectAt,
  UNAVAILABLE,
  type State,
  type Stateful,
  type Target,
} from './state';
import { validateArguments } from './validate';

/** Makes the method that runs whichever of the checks of one name suits the subject. */
export function createMethod(name: string, overloads: readonly Check[]): AnyFunction {
  return function method(this: Stateful, ...args: unknown[]): unknown {
    try {
      return run(this, overloads, args, method);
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
  args: unknown[],
  method: AnyFunction,
): unknown {
  const state = subject[STATE];
  const check = select(overloads, state);
  if (!check) return skip(overloads, state);
  if (check.role === 'derivation' && state.negated) {
    throw new Misuse('is not a check, so .not must come after it');
  }
  validateArguments(check.signature, args);
  const outcome = check.evaluate(inputOf(check, state), args, state.negated);
  return check.role === 'deferred'
    ? concludeLater(subject, outcome as Promise<Outcome>, method)
    : conclude(subject, outcome as Outcome, method);
}

function select(overloads: readonly Check[], { target, evidence }: State): Check | undefined {
  if (target.value === UNAVAILABLE) return undefined;
  for (const check of overloads) {
    if (check.subject.accepts(check.role === 'refinement' ? evidence : target.value)) return check;
  }
  return undefined;
}

/** In `softly`, what a collected failure has made impossible is passed over, not a second fault. */
function skip(overloads: readonly Check[], state: State): Stateful {
  const { target, evidence } = state;
  const isRefinement = overloads[0]?.role === 'refinement';
  if (isRefinement && evidence === UNAVAILABLE) return subjectAt({ ...state, negated: false });
  if (target.value === UNAVAILABLE || (target.hasFailed && !isRefinement)) {
    return subjectAt(initialState(target.chain, UNAVAILABLE));
  }
  throw new Misuse(reporting().inapplicable(overloads, target, evidence === NEGATED));
}

function inputOf(check: Check, { target, evidence }: State): unknown {
  if (check.role === 'refinement') return evidence;
  switch (check.subject.iteratorAs) {
    case 'elements':
      return readOnce(target);
    case 'replay':
      return handOn(target);
    default:
      return target.value;
  }
}

function readOnce(target: Target): unknown {
  if (!mayBeOneShot(target.value)) return target.value;
  if (target.wasHandedOn) {
    throw new Misuse('cannot read an iterator that a function has had: check its elements first');
  }
  return (target.elements ??= elementsOf(target.value));
}

function handOn(target: Target): unknown {
  if (!hasMethod(target.value, 'next')) return target.value;
  if (target.elements) return target.elements.values();
  target.wasHandedOn = true;
  return target.value;
}

function conclude(subject: Stateful, outcome: Outcome, method: AnyFunction): Stateful {
  const state = subject[STATE];
  const { target, description, negated } = state;
  const passed = outcome.pass !== negated;
  if (!passed) {
    target.chain.settings.report(reporting().createFailure(state, outcome, method));
    target.hasFailed = true;
  }
  if (outcome.derived && !negated) {
    const value = passed ? outcome.derived.value : UNAVAILABLE;
    const derivation = { ...outcome.derived, parent: target };
    return subjectAt(initialState(target.chain, value, derivation, description));
  }
  const evidence = evidenceAfter(outcome, negated, passed);
  if (!negated && evidence === state.evidence) return subject;
  return subjectAt({ target, description, negated: false, evidence });
}

function evidenceAfter({ evidence }: Outcome, negated: boolean, passed: boolean): unknown {
  if (evidence === undefined) return undefined;
  if (negated) return NEGATED;
  return passed ? evidence : UNAVAILABLE;
}

function concludeLater(subject: Stateful, outcome: Promise<Outcome>, method: AnyFunction): unknown {
  const { chain } = subject[STATE].target;
  const callSite = chain.callSite ?? captureCallSite(method);
  chain.settings.waiting += 1;
  const concluded = outcome
    .finally(() => (chain.settings.waiting -= 1))
    .then((settled) => atCallSite(chain, callSite, () => conclude(subject, settled, method)));
  return pendingSubject(concluded, chain);
}
