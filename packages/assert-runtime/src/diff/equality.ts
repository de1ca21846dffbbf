import { Walk } from './walk';

/** Equality is asked for the sake of a hint, which is not worth a long wait. */
const MAX_STEPS = 500_000;

/** `deepStrictEqual` rejects the middle case, as the built-in prototypes are not the same objects. */
export type Equality = 'equal' | 'equalAcrossRealms' | 'different' | 'unsure';

export function equalityOf(left: unknown, right: unknown): Equality {
  const walk = new Walk({}, MAX_STEPS);
  const verdict = walk.verdict(left, right);
  return verdict === 'equal' && walk.spansRealms ? 'equalAcrossRealms' : verdict;
}

/** True only if it is certain that two values hold the same. */
export function equalContents(left: unknown, right: unknown): boolean {
  const equality = equalityOf(left, right);
  return equality === 'equal' || equality === 'equalAcrossRealms';
}
