import type { Derived } from './check';

export const STATE = Symbol('assert-fluent state');

/**
 * Adds the plugin's steps to a failure. The type is declared here, because importing it from the
 * runtime would make users install `@types/node`.
 */
export type Annotate = (error: Error) => void;

/** What all the subjects of one `assertThat` function share. */
export interface Settings {
  readonly error: (new (message: string) => Error) | undefined;
  readonly prefix: string | undefined;
  /** Throws a failure, or collects it. */
  readonly report: (failure: Error) => void;
  /** Whether `softly` is running, which itself makes sure that no check is left waiting. */
  isCollecting: boolean;
  /** The names of the checks that are waiting for a promise. */
  readonly waiting: string[];
  readonly Subject: new (state: State) => Stateful;
  readonly pendingPrototype: object;
}

/** What one `assertThat(x)` call shares with everything derived from it. */
export interface Chain {
  readonly settings: Settings;
  annotate: Annotate | undefined;
  /** Where the running check was written, if it had to wait for a promise. */
  callSite: Error | undefined;
  isChecked: boolean;
  /** Cancels the warning that the chain ended without a check. */
  callOffWarning: (() => void) | undefined;
}

/** One value under test. */
export interface Target {
  readonly chain: Chain;
  readonly value: unknown;
  readonly derivation: (Omit<Derived, 'value'> & { parent: Target }) | undefined;
  /** What an iterator gave when it was read. */
  elements: readonly unknown[] | undefined;
  /** Whether the iterator was passed to a function of the user's, which may have used it up. */
  wasGivenToUser: boolean;
  hasFailed: boolean;
}

/** The texts from `describedAs()` and `withMessage()`. */
export interface Texts {
  readonly description?: string;
  readonly message?: string;
}

/** One point in a chain. It never changes, so a subject can be stored and used again. */
export interface State {
  readonly target: Target;
  readonly texts: Texts | undefined;
  readonly negated: boolean;
  readonly evidence: unknown;
}

export interface Stateful {
  readonly [STATE]: State;
}

/** In `softly`, stands for a value or evidence that is missing because an earlier check failed. */
export const UNAVAILABLE = Symbol('unavailable');

/** The evidence after a negated check, which leaves nothing to refine. */
export const NEGATED = Symbol('negated');

export function initialState(
  chain: Chain,
  value: unknown,
  derivation?: Target['derivation'],
  texts?: Texts,
): State {
  const target = {
    chain,
    value,
    derivation,
    elements: undefined,
    wasGivenToUser: false,
    hasFailed: false,
  };
  return { target, texts, negated: false, evidence: undefined };
}

export function subjectAt(state: State): Stateful {
  return new state.target.chain.settings.Subject(state);
}

/** The errors that checks have failed with, which may be of any class. */
export const FAILURES = new WeakSet<object>();
