// On a string, these checks on collections look for substrings instead of single characters.
import { check, many, type CheckTable, type Outcome } from '../core/check';
import { STRING } from '../core/kinds';
import { listed, show, showEach } from '../core/wording';
import { reporting } from '../lazy';
import { substringOrder } from './in-order';

export const substringChecks: CheckTable = {
  contains: check(STRING, [STRING], (actual, [part]) => {
    const index = actual.indexOf(part);
    return {
      pass: index !== -1,
      claim: () => `contain ${show(part)}`,
      facts: () => (index === -1 ? {} : { 'found at index': index }),
    };
  }),
  containsAll: check(STRING, many(STRING), (actual, parts) => {
    const missing = missingParts(actual, parts);
    return {
      pass: missing.length === 0,
      claim: () => `contain all of ${showEach(parts)}`,
      facts: () => listed('missing', missing),
      evidence: substringOrder(actual, parts),
    };
  }),
  containsAny: check(STRING, many(STRING), (actual, parts) => {
    const found = parts.filter((part) => actual.includes(part));
    return {
      pass: found.length > 0,
      claim: () => `contain any of ${showEach(parts)}`,
      facts: () => listed('found', found),
    };
  }),
  startsWith: check(STRING, [STRING], (actual, [prefix]) =>
    affix('start with', actual.slice(0, prefix.length), prefix),
  ),
  endsWith: check(STRING, [STRING], (actual, [suffix]) =>
    affix('end with', actual.slice(Math.max(0, actual.length - suffix.length)), suffix),
  ),
};

/** A part that is given twice has to occur twice. */
function missingParts(text: string, parts: readonly string[]): string[] {
  const searchedUpTo = new Map<string, number>();
  return parts.filter((part) => {
    const index = text.indexOf(part, searchedUpTo.get(part));
    if (index !== -1) searchedUpTo.set(part, index + part.length);
    return index === -1;
  });
}

function affix(phrase: string, found: string, expected: string): Outcome {
  const pass = found === expected;
  return {
    pass,
    claim: () => `${phrase} ${show(expected)}`,
    difference: () => (pass ? [] : reporting().differenceOf(found, expected)),
  };
}
