export interface DiffOptions {
  /** What to call the two sides. Defaults to `actual` and `expected`. */
  labels?: Labels;
  /** Compare primitives with `==`, and ignore prototypes and symbol keys, as the legacy `deepEqual` does. */
  loose?: boolean;
  /** Ignore what only the left side has, as `partialDeepStrictEqual` does. */
  partial?: boolean;
  /** Ignore classes, count inherited keys, and judge errors by name, message and code. */
  asChai?: boolean;
  /** Property names that are left out of the comparison, at any depth. */
  ignoredKeys?: readonly PropertyKey[];
}

export type Labels = readonly [left: string, right: string];
