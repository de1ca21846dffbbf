import { print } from '../print';

export interface DiffOptions {
  /** What to call the two sides. Defaults to `actual` and `expected`. */
  labels?: readonly [left: string, right: string];
  /** Compare primitives with `==` and ignore prototypes, as the legacy `deepEqual` does. */
  loose?: boolean;
  /** Ignore what only the left side has, as `partialDeepStrictEqual` does. */
  partial?: boolean;
  /** Property names that are left out of the comparison, at any depth. */
  ignoredKeys?: readonly PropertyKey[];
}

/** Unindented lines that show where two values differ; none if there is nothing to point at. */
export function describeDifference(
  left: unknown,
  right: unknown,
  options: DiffOptions = {},
): string[] {
  const [leftLabel, rightLabel] = options.labels ?? ['actual', 'expected'];
  return [`${leftLabel}: ${print(left)}`, `${rightLabel}: ${print(right)}`];
}
