import { isPlainData } from 'assert-runtime/values';
import { BUILT_IN_CHECKS } from './checks';
import { toCheckTable, type Extensions } from './core/extensions';
import {
  CLASS,
  FUNCTION,
  kind,
  optional,
  options,
  STRING,
  type AnyFunction,
  type Kind,
} from './core/kinds';
import type { Settings } from './core/state';
import { createVocabulary, type Vocabulary } from './core/subject';
import { showWithKind } from './core/wording';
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
  return { error: given?.error, prefix: given?.prefix, report, waiting: 0, ...vocabulary };
}

function extendedWith(checks: Extensions, caller: AnyFunction): Vocabulary {
  const taken = Object.keys(checks).find((name) => name in BUILT_IN.pendingPrototype);
  if (taken !== undefined) {
    throw reporting().createMisuseError(
      `${caller.name}() cannot add ${taken}(): the name is taken`,
      caller,
    );
  }
  return createVocabulary([...BUILT_IN_CHECKS, toCheckTable(checks)]);
}
