import type { Derived } from './check';

export const STATE = Symbol('assert-fluent state');

/** Adds the plugin's steps. Importing the runtime's type would make users need those of Node. */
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
  /** Calls off the warning that the chain ended without a check. */
  callOffWarning: (() => void) | undefined;
}

/** One value under test. */
export interface Target {
  readonly chain: Chain;
  readonly value: unknown;
  readonly derivation: (Omit<Derived, 'value'> & { parent: Target }) | undefined;
  /** What an iterator gave when it was read. */
  elements: readonly unknown[] | undefined;
  /** A function of the user's has had the iterator, and may have used it up. */
  wasHandedOn: boolean;
  hasFailed: boolean;
}

/** What the user has to say in a failure. */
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

/** Stands for a value or for evidence that a collected failure left us without. */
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
    wasHandedOn: false,
    hasFailed: false,
  };
  return { target, texts, negated: false, evidence: undefined };
}

export function subjectAt(state: State): Stateful {
  return new state.target.chain.settings.Subject(state);
}

/** The errors that checks have failed with, which may be of any class. */
export const FAILURES = new WeakSet<object>();
