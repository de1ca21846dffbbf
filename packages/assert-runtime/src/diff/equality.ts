import { Walk } from './walk';

/** Equality is needed only for hints, which are not worth a long wait. */
const MAX_WORK = 500_000;

/**
 * `equalAcrossRealms`: the contents are equal, but `deepStrictEqual` fails because each realm has
 * its own built-in prototypes.
 */
export type Equality = 'equal' | 'equalAcrossRealms' | 'different' | 'unsure';

export function equalityOf(left: unknown, right: unknown): Equality {
  const walk = new Walk({}, MAX_WORK);
  const verdict = walk.verdict(left, right);
  return verdict === 'equal' && walk.spansRealms ? 'equalAcrossRealms' : verdict;
}

/** True only if it is certain that two values have equal contents. */
export function equalContents(left: unknown, right: unknown): boolean {
  const equality = equalityOf(left, right);
  return equality === 'equal' || equality === 'equalAcrossRealms';
}
