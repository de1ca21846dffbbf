import type { DiffOptions, Rules } from './options';
import type { Path, PathSegment } from './path';

/** Two values at one place. A side that has nothing there holds `ABSENT`. */
export interface Pair {
  left: unknown;
  right: unknown;
  path: Path;
  /** Set under a secret key: the diff may say that the values differ, but not show them. */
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
  spend(work: number): boolean;
  /** Records that something could not be compared. */
  markUnsure(): void;
  /** Like `markUnsure`, and also notes the place so that the diff can name it. */
  passOver(path: Path, obstacle: Obstacle): void;
  /** Records that two objects are of the same built-in class, but not from the same realm. */
  noteRealms(): void;
  /**
   * Compares two values in a separate walk that reports nothing, to learn whether they belong
   * together.
   */
  probe(left: unknown, right: unknown, maxWork?: number): Verdict;
}

export function pairAt(parent: Path, segment: PathSegment, left: unknown, right: unknown): Pair {
  return { left, right, path: { parent, segment } };
}

export function differenceOf(pair: Pair): Difference {
  return { ...pair, about: 'value' };
}

/**
 * Yields a pair that a probe was unsure about, so that the main walk compares it in full. Inside
 * another probe it yields nothing, since that would double the work.
 */
export function* compareAgain(pair: Pair, search: Search): Generator<Finding> {
  if (!search.isProbe) yield pair;
}
