import { mustBeHidden } from '../report/secrets';
import { alternatives, counted, showKind, showWithKind } from '../report/wording';
import { Misuse, type Check } from './check';
import type { Kind } from './kinds';
import { NEGATED, type State } from './state';

/** Says why none of the checks of one name applies at this point of a chain. */
export function inapplicable(overloads: readonly Check[], { target, evidence }: State): Misuse {
  const needed = alternatives(overloads.map(({ subject }) => subject.name));
  if (overloads[0]?.role !== 'refinement') {
    const got = (mustBeHidden(target) ? showKind : showWithKind)(target.value);
    return new Misuse(`needs ${needed} as its subject, but got ${got}`);
  }
  if (evidence !== NEGATED) return new Misuse(`must directly follow ${needed}`);
  return new Misuse('cannot refine a negated check: move .not to the last call of the chain');
}

export function validateArguments(signature: Check['signature'], args: readonly unknown[]): void {
  if ('each' in signature) {
    if (args.length < signature.atLeast) {
      throw new Misuse(`needs at least ${counted(signature.atLeast, 'argument')}`);
    }
    for (let index = 0; index < args.length; index++) validateAt(index, signature.each, args);
    return;
  }
  if (args.length > signature.length) {
    const most = signature.length === 0 ? 'no arguments' : counted(signature.length, 'argument');
    throw new Misuse(`takes ${most}, but got ${args.length}`);
  }
  for (let index = 0; index < signature.length; index++) {
    validateAt(index, signature[index] as Kind, args);
  }
}

function validateAt(index: number, kind: Kind, args: readonly unknown[]): void {
  const isGiven = index < args.length;
  if (isGiven ? kind.accepts(args[index]) : kind.optional) return;
  const got = isGiven ? showWithKind(args[index]) : 'none';
  throw new Misuse(`needs ${kind.name} as argument ${index + 1}, but got ${got}`);
}
