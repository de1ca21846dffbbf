import type { Kind } from './kinds';
import type { Facts } from './wording';

/** What a check found. The functions run only to explain a failure. */
export interface Verdict {
  /** Whether the claim is true, before any `.not` is applied. */
  pass: boolean;
  /** Completes "Expected the value to …", as in `'be even'`. */
  claim: string | (() => string);
  /** Values to print under the headline, by label. */
  facts?: () => Facts;
}

export interface Outcome extends Verdict {
  /** What to call a subject that is not worth printing, such as a mock. */
  noun?: string;
  /** The lines of a diff, which take the place of the subject's value. */
  difference?: () => string[];
  /** An error that the check did not expect. */
  cause?: unknown;
  /** What the check found, for a refinement such as `inOrder()` that may follow. */
  evidence?: unknown;
  /** The subject that the chain continues with. */
  derived?: Derived;
}

export interface Derived {
  value: unknown;
  name: (parentPath: string) => string;
  /**
   * Whether the value may hold secrets that would have been masked inside its parent. Called only
   * on a failure.
   */
  exposesSecrets?: () => boolean;
  /**
   * Set for the matches of `css()` or `xpath()`, which users easily mistake for a check that
   * something matches.
   */
  isSelection?: boolean;
}

/** Any number of arguments of one kind. */
interface Many<T = unknown> {
  readonly each: Kind<T>;
  readonly atLeast: number;
}

type Signature = readonly Kind[] | Many;

type Arguments<S> =
  S extends Many<infer T> ? T[] : { [I in keyof S]: S[I] extends Kind<infer T> ? T : never };

export interface Check {
  /**
   * - `check` passes or fails, and the chain keeps its value.
   * - `derivation` continues with another value, as `keys()` does. It cannot be negated.
   * - `lookUp` is a derivation that also counts as a check, since the value must exist:
   *   `property()`.
   * - `refinement` looks at the evidence of the check before it, as `inOrder()` does.
   * - `deferred` is a check that waits for a promise.
   * - `exit` ends the chain and returns a plain value.
   */
  readonly role: 'check' | 'derivation' | 'lookUp' | 'refinement' | 'deferred' | 'exit';
  readonly subject: Kind;
  readonly signature: Signature;
  // Arguments stay in one array, because there may be too many to spread a second time.
  readonly evaluate: (actual: unknown, args: readonly unknown[], negated: boolean) => unknown;
}

export type CheckTable = Readonly<Record<string, Check>>;

type Definer<Result> = <T, const S extends Signature>(
  subject: Kind<T>,
  signature: S,
  evaluate: (actual: T, args: Arguments<S>, negated: boolean) => Result,
) => Check;

function definer<Result>(role: Check['role']): Definer<Result> {
  return (subject, signature, evaluate) => ({ role, subject, signature, evaluate }) as Check;
}

export const check = definer<Outcome>('check');
export const derivation = definer<Outcome>('derivation');
export const lookUp = definer<Outcome>('lookUp');
export const exit = definer<unknown>('exit');
export const refinement = definer<Outcome>('refinement');
export const deferred = definer<Promise<Outcome>>('deferred');

/** A check with no arguments and nothing to add to its claim. */
export function simpleCheck<T>(
  subject: Kind<T>,
  claim: string,
  holds: (actual: T) => boolean,
): Check {
  return check(subject, [], (actual) => ({ pass: holds(actual), claim }));
}

export function many<T>(each: Kind<T>, atLeast = 1): Many<T> {
  return { each, atLeast };
}

/** The outcome of a derivation that cannot fail. */
export function derive(
  value: unknown,
  name: Derived['name'],
  exposesSecrets?: Derived['exposesSecrets'],
): Outcome {
  return { pass: true, claim: 'exist', derived: { value, name, exposesSecrets } };
}

/** Thrown by a check that was used wrongly. The message follows its name: "needs a …". */
export class Misuse extends Error {
  override readonly name = MISUSE;
}

const MISUSE = 'assert-fluent misuse';

export function isMisuse(error: unknown): error is Misuse {
  return error instanceof Error && error.name === MISUSE;
}
