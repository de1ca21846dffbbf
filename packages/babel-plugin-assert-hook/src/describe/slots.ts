import type { Place } from '../syntax/place';
import type { Binding } from '../syntax/scopes';

/** Where the `catch` block gets a value from. */
export type ValueSource =
  /** A temporary, to which the expression is assigned as it runs. */
  | 'copy'
  /** The variable or `this` itself, which is read again, since it still has its value. */
  | 'variable'
  /** The same for a global, which may not exist once a bundler has replaced its uses. */
  | 'global'
  /** A variable that the assertion need not mention. `place` is the name in its declaration. */
  | 'declared'
  /** The `this` of the function around the assertion, which is at `place`. */
  | 'this'
  /** A literal, which is written again. */
  | 'constant'
  /** A temporary that counts the runs of the callback at `place`. */
  | 'runs'
  /** A temporary with the first argument of the latest run of the callback at `place`. */
  | 'element'
  /** A temporary with the error that the callback at `place` has thrown. */
  | 'thrown'
  /** A temporary with the function that stands in for the named callback at `place`. */
  | 'watcher';

/** One value that the runtime is given. Its number is its position in the assertion's list. */
export interface Slot {
  source: ValueSource;
  place: Place;
  /** The variable that is read, for the sources `variable` and `declared`. */
  binding?: Binding;
  /** The callback in which it is set, if it is set in one. */
  callback?: Place;
  /**
   * An optional chain may skip it. The runtime can tell that only from a temporary that is still
   * unset.
   */
  optional?: boolean;
  /** For a link in the middle of an optional chain, the slot of what stands before the last `?.`. */
  guard?: number;
  /** For a watcher, the slot of the collection and the name of its method. */
  loop?: { receiver: number; method: string };
  /** How the engine would quote the expression, where it may quote the temporary instead. */
  quote?: string;
}
