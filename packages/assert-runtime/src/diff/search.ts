import type { DiffOptions, Rules } from './options';
import type { Path, Step } from './path';

/** Two values at one place. A side that has nothing there holds `ABSENT`. */
export interface Pair {
  left: unknown;
  right: unknown;
  path: Path;
  /** Whether it may be said only that they differ, and not how. */
  isSecret?: boolean;
  /** The rules at this place, if the diff follows some. */
  rules?: Rules;
}

export interface Difference extends Pair {
  /**
   * What differs: the whole values, their classes, whether a Set has the one that is there, or the
   * identity of two objects whose contents cannot be read.
   */
  about: 'value' | 'class' | 'member' | 'identity';
}

/** What comparing one level gives: a difference, or a pair that is still to be compared. */
export type Finding = Pair | Difference;

/** What cannot be looked into without running the user's code. */
export type Obstacle = 'getter' | 'proxy';

export type Verdict = 'equal' | 'different' | 'unsure';

/** What the comparison of one level needs from the search that it is part of. */
export interface Search {
  readonly options: DiffOptions;
  /** A probe only asks whether there is a difference, so it need not find the neatest one. */
  readonly isProbe: boolean;
  /** Counts work against the budget; false once that is used up. */
  spend(steps: number): boolean;
  /** Records that something could not be compared. */
  doubt(): void;
  /** The same, for a place that the reader is told of. */
  passOver(path: Path, obstacle: Obstacle): void;
  /** Records that two objects are of the same built-in class, but not from the same realm. */
  noteRealms(): void;
  /** Compares two values on the side, to learn whether they belong together. */
  probe(left: unknown, right: unknown, maxSteps?: number): Verdict;
}

export function pairAt(parent: Path, step: Step, left: unknown, right: unknown): Pair {
  return { left, right, path: { parent, step } };
}

export function differenceOf(pair: Pair): Difference {
  return { ...pair, about: 'value' };
}

/** A pair that a probe left unsure. Inside another probe, a second look would double the work. */
export function* secondLook(pair: Pair, search: Search): Generator<Finding> {
  if (!search.isProbe) yield pair;
}
