import type { Check } from '../core/check';
import type { Target } from '../core/state';
import { alternatives, showKind, showWithKind } from '../core/wording';
import { mustBeHidden } from './secrets';

/** Says why none of the checks of one name applies at this point of a chain. */
export function inapplicable(
  overloads: readonly Check[],
  target: Target,
  followsNegation: boolean,
): string {
  const needed = alternatives(overloads.map(({ subject }) => subject.name));
  if (overloads[0]?.role !== 'refinement') {
    const got = (mustBeHidden(target) ? showKind : showWithKind)(target.value);
    return `needs ${needed} as its subject, but got ${got}`;
  }
  if (!followsNegation) return `must directly follow ${needed}`;
  return 'cannot refine a negated check: move .not to the last call of the chain';
}
