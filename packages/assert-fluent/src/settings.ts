import { isDataObject, isPlainData } from 'assert-runtime/values';
import { BUILT_IN_CHECKS } from './checks';
import { check, many, Misuse, type Check, type CheckTable, type Verdict } from './core/check';
import {
  ANYTHING,
  CLASS,
  FUNCTION,
  FOR_USER_FUNCTION,
  kind,
  optional,
  options,
  STRING,
  type AnyFunction,
  type Kind,
} from './core/kinds';
import type { Settings } from './core/state';
import { createVocabulary, type Vocabulary } from './core/subject';
import { showEach, showWithKind } from './core/wording';
import { reporting } from './lazy';

export interface Options<X = Extensions> {
  /** The class of failures, constructed with the message. `AssertionError` by default. */
  error?: new (message: string) => Error;
  /** Put before every failure's message, with a colon. */
  prefix?: string;
  /** More checks, by name. Each is offered on the subjects that its first parameter accepts. */
  checks?: X;
}

const OPTIONS = optional(
  options<Options>({
    error: CLASS as Kind<Options['error']>,
    prefix: STRING,
    checks: kind(
      'an object of functions',
      (value) => isPlainData(value) && Object.values(value).every(FUNCTION.accepts),
    ),
  }),
);

const BUILT_IN = createVocabulary(BUILT_IN_CHECKS);

/** These came after the first release, so a user may have a check of the same name already. */
const REPLACEABLE = 'allSatisfy anySatisfy filtered isLike resolves value withMessage'.split(' ');

/** Validates the options that a user passed to `caller`. */
export function createSettings(
  given: unknown,
  report: Settings['report'],
  caller: AnyFunction,
): Settings {
  if (!OPTIONS.accepts(given)) {
    const message = `${caller.name}() needs ${OPTIONS.name}, but got ${showWithKind(given)}`;
    throw reporting().createMisuseError(message, caller);
  }
  const vocabulary = given?.checks ? extendedWith(given.checks, caller) : BUILT_IN;
  return {
    error: given?.error,
    prefix: given?.prefix,
    report,
    isCollecting: false,
    waiting: [],
    ...vocabulary,
  };
}

function extendedWith(checks: Extensions, caller: AnyFunction): Vocabulary {
  const taken = Object.keys(checks).find(
    (name) => name in BUILT_IN.pendingPrototype && !REPLACEABLE.includes(name),
  );
  if (taken !== undefined) {
    throw reporting().createMisuseError(
      `${caller.name}() cannot add ${taken}(): that name is built in`,
      caller,
    );
  }
  return createVocabulary(BUILT_IN_CHECKS, toCheckTable(checks));
}

/** A user's check: the subject comes first, then the arguments of the call. */
type Extension = (actual: never, ...args: never[]) => boolean | Verdict;
export type Extensions = Record<string, Extension>;

function toCheckTable(extensions: Extensions): CheckTable {
  return Object.fromEntries(
    Object.entries(extensions).map(([name, extension]) => [name, toCheck(name, extension)]),
  );
}

function toCheck(name: string, extension: Extension): Check {
  return check(FOR_USER_FUNCTION, many(ANYTHING, 0), (actual, args) => {
    const result: unknown = extension(actual as never, ...(args as never[]));
    if (typeof result === 'boolean') {
      return { pass: result, claim: () => `satisfy ${name}(${showEach(args)})` };
    }
    if (isVerdict(result)) return { pass: result.pass, claim: result.claim, facts: result.facts };
    throw new Misuse(`must return a boolean or { pass, claim }, but gave ${showWithKind(result)}`);
  });
}

function isVerdict(result: unknown): result is Verdict {
  if (!isDataObject(result)) return false;
  const { pass, claim, facts } = result as Partial<Verdict>;
  return (
    typeof pass === 'boolean' &&
    ['string', 'function'].includes(typeof claim) &&
    ['undefined', 'function'].includes(typeof facts)
  );
}
