import { liveKindOf } from 'assert-runtime/values';
import { check, many, simpleCheck, type CheckTable } from '../core/check';
import { kind, oneOf, optional, STRING } from '../core/kinds';
import { Remark, show, type Facts } from '../core/wording';
import type { Subject } from '../types';
import { comparison, orderChecks } from './order';

type CharacterClass = keyof typeof CHARACTER_CLASSES;

export interface StringChecks<T, X> {
  isEqualToIgnoringCase(expected: string): Subject<T, X>;
  containsIgnoringCase(part: string): Subject<T, X>;
  /** The pattern matches somewhere in it. */
  matches(pattern: RegExp): Subject<T, X>;
  /** The pattern matches all of it. */
  matchesWhole(pattern: RegExp): Subject<T, X>;
  /** Is not empty, and each character is of one of the classes, in any script. */
  consistsOf(...classes: CharacterClass[]): Subject<T, X>;
  /** Has a lower-case letter and no upper-case one. */
  isLowerCase(): Subject<T, X>;
  /** Has an upper-case letter and no lower-case one. */
  isUpperCase(): Subject<T, X>;
  /** `likeThis` */
  isCamelCase(): Subject<T, X>;
  /** `like_this` */
  isSnakeCase(): Subject<T, X>;
  /** Has no lone surrogate. */
  isWellFormed(): Subject<T, X>;
  /** A hyphenated UUID, of the given version or of any. */
  isUuid(version?: 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8): Subject<T, X>;
}

const CHARACTER_CLASSES = {
  letters: '\\p{L}\\p{M}',
  digits: '\\p{Nd}',
  whitespace: '\\s',
  punctuation: '\\p{P}',
};

const CHARACTER_CLASS = oneOf(Object.keys(CHARACTER_CLASSES) as CharacterClass[]);
const PATTERN = kind<RegExp>('a regular expression', (value) => liveKindOf(value) === 'regExp');
const UUID_VERSION = optional(oneOf([1, 2, 3, 4, 5, 6, 7, 8]));

const CAMEL_CASE = /^\p{Ll}[\p{L}\p{M}\p{Nd}]*$/u;
const SNAKE_CASE = /^(?!.*(?:__|_$))\p{Ll}[\p{Ll}\p{M}\p{Nd}_]*$/u;
const UUID = /^[\da-f]{8}-[\da-f]{4}-([1-8])[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/i;
const NIL_OR_MAX_UUID = /^([0f])\1{7}(?:-\1{4}){3}-\1{12}$/i;

export const stringOrderChecks = orderChecks(STRING, STRING);

export const stringChecks: CheckTable = {
  isEqualToIgnoringCase: comparison(
    STRING,
    STRING,
    'equal, ignoring case,',
    (actual, expected) => foldCase(actual) === foldCase(expected),
  ),
  containsIgnoringCase: comparison(STRING, STRING, 'contain, ignoring case,', (actual, part) =>
    foldCase(actual).includes(foldCase(part)),
  ),
  matches: check(STRING, [PATTERN], (actual, [pattern]) => {
    // Unlike test(), search() neither reads nor moves the lastIndex of a global pattern.
    const index = actual.search(pattern);
    return {
      pass: index !== -1,
      claim: () => `match ${show(pattern)}`,
      facts: () => (index === -1 ? {} : { 'found at index': index }),
    };
  }),
  matchesWhole: check(STRING, [PATTERN], (actual, [pattern]) => ({
    pass: anchored(pattern).test(actual),
    claim: () => `match ${show(pattern)} as a whole`,
  })),
  consistsOf: check(STRING, many(CHARACTER_CLASS), (actual, classes) => {
    const allowed = classes.map((name) => CHARACTER_CLASSES[name]).join('');
    const stray = new RegExp(`[^${allowed}]`, 'u').exec(actual);
    return {
      pass: actual !== '' && !stray,
      claim: () => `consist of ${classes.join(' and ')}`,
      facts: () => describeStray(stray),
    };
  }),
  isLowerCase: simpleCheck(
    STRING,
    'be lower case',
    (actual) => actual === actual.toLowerCase() && /\p{Ll}/u.test(actual),
  ),
  isUpperCase: simpleCheck(
    STRING,
    'be upper case',
    (actual) => actual === actual.toUpperCase() && /\p{Lu}/u.test(actual),
  ),
  isCamelCase: simpleCheck(STRING, 'be in camelCase', (actual) => CAMEL_CASE.test(actual)),
  isSnakeCase: simpleCheck(STRING, 'be in snake_case', (actual) => SNAKE_CASE.test(actual)),
  isWellFormed: check(STRING, [], (actual) => {
    const stray = /\p{Surrogate}/u.exec(actual);
    return { pass: !stray, claim: 'be well-formed Unicode', facts: () => describeStray(stray) };
  }),
  isUuid: check(STRING, [UUID_VERSION], (actual, [version]) => {
    const found = Number(UUID.exec(actual)?.[1] ?? 0);
    return {
      pass: version ? found === version : found > 0 || NIL_OR_MAX_UUID.test(actual),
      claim: version ? `be a version ${version} UUID` : 'be a UUID',
      facts: () => (found ? { version: found } : {}),
    };
  }),
};

/** Converts to upper case last, because that makes 'ß' equal to 'ss', and 'σ' equal to 'ς'. */
function foldCase(text: string): string {
  return text.toLowerCase().toUpperCase();
}

/** `^` and `$` would not do: under the `m` flag they match at every line. */
function anchored({ source, flags }: RegExp): RegExp {
  return new RegExp(`(?:${source})(?![^])`, `${flags.replace('y', '')}y`);
}

function describeStray(match: RegExpExecArray | null): Facts {
  return match ? { unexpected: new Remark(`${show(match[0])} at index ${match.index}`) } : {};
}
