import type { Check } from '../core/check';
import type { Kind } from '../core/kinds';
import type { Target } from '../core/state';
import { alternatives, counted, showKind, showWithKind } from '../core/wording';
import { mustBeHidden } from './secrets';

/** Says why none of the checks of one name applies at this point of a chain. */
export function inapplicable(
  overloads: readonly Check[],
  target: Target,
  followsNegation: boolean,
): string {
  const needed = alternatives(overloads.map(({ subject }) => subject.name));
  if (overloads[0]?.role !== 'refinement') {
    return `needs ${needed} as its subject, but got ${showSubject(target)}`;
  }
  if (!followsNegation) return `must directly follow ${needed}`;
  return 'cannot refine a negated check: move .not to the last call of the chain';
}

function showSubject(target: Target): string {
  return (mustBeHidden(target) ? showKind : showWithKind)(target.value);
}

/** Says what is wrong with arguments that `check` does not accept. */
export function wrongArguments(
  { signature }: Check,
  overloads: readonly Check[],
  target: Target,
  args: readonly unknown[],
): string {
  const isMany = 'each' in signature;
  if (isMany && args.length < signature.atLeast)
    return `needs at least ${counted(signature.atLeast, 'argument')}`;
  if (!isMany && args.length > signature.length) {
    const most = signature.length === 0 ? 'no arguments' : counted(signature.length, 'argument');
    return `takes ${most}, but got ${args.length}`;
  }
  const kinds = isMany ? args.map(() => signature.each) : signature;
  const index = kinds.findIndex(
    (kind, at) => !(at < args.length ? kind.accepts(args[at]) : kind.optional),
  );
  const got = index < args.length ? showWithKind(args[index]) : 'none';
  // In `assertThat('9').isGreaterThan(5)`, either side may be the wrong one.
  const suitsAnotherSubject = overloads.some(
    (other) => !other.subject.accepts(target.value) && other.subject.accepts(args[0]),
  );
  if (
    index === 0 &&
    !isMany &&
    suitsAnotherSubject &&
    !overloads.some(({ subject }) => subject.iteratorAs)
  ) {
    return `needs a subject and an argument of the same type, but the subject is ${showSubject(target)}, and the argument is ${got}`;
  }
  const advice = isMany && Array.isArray(args[index]) ? '. Spread it with "..."' : '';
  return `needs ${(kinds[index] as Kind).name} as argument ${index + 1}, but got ${got}${advice}`;
}
