import { Misuse, type Check } from './check';
import type { Kind } from './kinds';
import { counted, showWithKind } from './wording';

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
