import { isDataObject } from 'assert-runtime/values';
import { check, many, Misuse, type Check, type CheckTable, type Verdict } from './check';
import { ANYTHING, HANDED_ON } from './kinds';
import { showEach, showWithKind } from './wording';

/** A user's check: the subject comes first, then the arguments of the call. */
type Extension = (actual: never, ...args: never[]) => boolean | Verdict;
export type Extensions = Record<string, Extension>;

export function toCheckTable(extensions: Extensions): CheckTable {
  return Object.fromEntries(
    Object.entries(extensions).map(([name, extension]) => [name, toCheck(name, extension)]),
  );
}

function toCheck(name: string, extension: Extension): Check {
  return check(HANDED_ON, many(ANYTHING, 0), (actual, args) => {
    const result: unknown = extension(actual as never, ...(args as never[]));
    if (typeof result === 'boolean') {
      return { pass: result, claim: () => `satisfy ${name}(${showEach(args)})` };
    }
    if (isVerdict(result)) return { pass: result.pass, claim: result.claim, facts: result.facts };
    throw new Misuse(`must return a boolean or { pass, claim }, but gave ${showWithKind(result)}`);
  });
}

function isVerdict(result: unknown): result is Verdict {
  if (!isDataObject(result)) return false;
  const { pass, claim, facts } = result as Partial<Verdict>;
  return (
    typeof pass === 'boolean' &&
    ['string', 'function'].includes(typeof claim) &&
    ['undefined', 'function'].includes(typeof facts)
  );
}
