export interface DiffOptions {
  /** What to call the two sides. Defaults to `actual` and `expected`. */
  labels?: Labels;
  /** Compare primitives with `==`, and ignore prototypes and symbol keys, as the legacy `deepEqual` does. */
  loose?: boolean;
  /** Ignore what only the left side has, as `partialDeepStrictEqual` does. */
  partial?: boolean;
  /** Ignore classes, count inherited keys, and judge errors by name, message and code. */
  asChai?: boolean;
  /** Let an asymmetric matcher stand for the values that it accepts. */
  matchers?: boolean;
  /**
   * The rules of an assert-fluent comparison. With them, the diff runs getters and proxy traps as
   * that did.
   */
  rules?: Rules;
}

/** How assert-fluent compares two values at one place. */
export interface Rules {
  areEqual(left: unknown, right: unknown): boolean;
  /** What remains of two unordered lists once their equal items are paired off. */
  unpaired(left: readonly unknown[], right: readonly unknown[]): [unknown[], unknown[]];
  /** The rules for a property's value, or nothing if that is left out. */
  property(key: PropertyKey): Rules | undefined;
  /** The same for a Map's value, or with no key for a Set's member. */
  item(key?: unknown): Rules | undefined;
  /** These rules without the ignored paths: only the names that are ignored at any depth. */
  readonly anywhere: Rules;
}

export type Labels = readonly [left: string, right: string];
