/** Works out what the user would see of a failure without us. */
import { meaningOfSite } from '../evaluation/methods';
import type { Site } from '../format/site';
import { print, printIfShort } from '../print';
import { EMPTY_SCREEN, type Screen } from '../report/screen';
import { mockCalls } from '../values/mocks';
import { ownFormOf } from '../values/own-form';
import { platformInterfaces } from '../values/platform';
import { inheritedValue, isInspectable, isObject, ownValue } from '../values/reflect';
import { MASK } from '../values/secrets';
import { withoutColors } from './colors';
import { isFromNode, type LibraryError } from './library-error';
import type { Original } from './original';
import { runnerCompares, type Runner } from './runners';
import type { Wording } from './wording';

const NODE_DIFF = /^\+ actual - expected/m;
/** Chai's messages that name a wrong type, or a wrong property with both of its values in full. */
const CHAI_NAMES_THE_FAULT =
  / to (not )?be an? \w[\w ]*$| to have [\w ]*property '[^…]*, but got [^…]*$/;
/** The same with shortened values, which a runner's diff then has in full. */
const CHAI_NAMES_A_PROPERTY = / to have [\w ]*property '.*, but got /;
const SINON_NO_CALLS = /^expected .* (never called|called 0 times)/m;
/**
 * Sinon's messages that list the calls, either below their count or beside the expected arguments.
 */
const SINON_CALLS = /\bexpected .* (but (it )?was called .*|with (exact )?(arguments|match).*)\n./;
/** Jest's `toThrow` puts the stack of the wrong error into its message. */
const STACK_FRAME = /^ +at .*:\d+:\d+\)?$/m;
/** A longer value is not looked for in a message. */
const MAX_SOUGHT_LENGTH = 400;
const MAX_FORM_LENGTH = 100;
const MAX_SEARCHED_LENGTH = 20_000;

/** Libraries differ in their quotes and their spaces. */
function normalized(text: string): string {
  return text
    .replace(/["`]/g, "'")
    .replace(/\s+/g, ' ')
    .replace(/ ?([[\]{},:]) ?/g, '$1');
}

function containsWhole(text: string, part: string): boolean {
  for (let at = text.indexOf(part); at !== -1; at = text.indexOf(part, at + 1)) {
    const joinsBefore = /^\w/.test(part) && /[\w.-]/.test(text[at - 1] ?? '');
    const joinsAfter =
      /\w$/.test(part) && /^(\w|\.\d)/.test(text.slice(at + part.length, at + part.length + 2));
    if (!joinsBefore && !joinsAfter) return true;
  }
  return false;
}

function mentions(message: string, value: unknown): boolean {
  const text = printIfShort(value, MAX_SOUGHT_LENGTH);
  if (text === undefined) return false;
  const searched = normalized(message.slice(0, MAX_SEARCHED_LENGTH));
  // Chai puts no brackets around an error.
  const sought = isObject(value) ? text.replace(/^\[(\w*Error: .*)\]$/, '$1') : text;
  // The library prints secrets that we mask, so only the text around them is compared.
  return normalized(sought)
    .split(MASK)
    .every((piece) => containsWhole(searched, piece));
}

/** Node and Mocha print the internals of a decimal or a date. Jest and Vitest ask its `toJSON`. */
function isPrintedPoorly(value: unknown, runner: Runner): boolean {
  if (!isInspectable(value) || platformInterfaces(value).size > 0) return false;
  const usesJson = runner === 'jest' || runner === 'vitest';
  if (usesJson && typeof inheritedValue(value, 'toJSON') === 'function') return false;
  // A form that has to be cut says less than the runner's diff.
  return ownFormOf(value, print) !== undefined && !!printIfShort(value, MAX_FORM_LENGTH);
}

/** Whether a matcher has printed an operand. Without a diff, Vitest shortens it to `[ Array(40) ]`. */
function matcherShows(value: unknown, error: LibraryError, site: Site, hasDiff: boolean): boolean {
  const calls = mockCalls(value);
  if (calls)
    return calls.every((args) => args.length === 0) || meaningOfSite(site)?.asks !== 'count';
  if (typeof value === 'function') return true;
  // Of an object, `toBeInstanceOf` names only the class.
  if ('matcherResult' in error) return site.method !== 'toBeInstanceOf' || !isObject(value);
  // For `toHaveLength`, the diff is that of two numbers.
  return hasDiff && (isObject(error.actual) || !isObject(value));
}

/** Whether a message of Sinon's, or of sinon-chai's, tells how a spy was called. */
function sinonShows(spy: unknown, message: string): boolean {
  if (mockCalls(spy)?.length === 0) return SINON_NO_CALLS.test(message);
  return SINON_CALLS.test(message);
}

function isSinonSpy(value: unknown): boolean {
  return isInspectable(value) && ownValue(value, 'isSinonProxy') === true;
}

export function plainScreen(
  error: LibraryError,
  site: Site,
  wording: Wording,
  original: Original,
  runner: Runner,
): Screen {
  if (wording.isBareCondition) return EMPTY_SCREEN;
  const { heading, userMessage = '' } = wording;
  const isRunnerComparing = !wording.comparesTruth && runnerCompares(runner, error);
  const isHidden = runner === 'jest' && isRunnerComparing && original.wasGenerated;
  const message = isHidden ? '' : withoutColors(heading).replace(userMessage, '');
  const hasNodeDiff = isFromNode(error) && NODE_DIFF.test(message);
  const printsBoth =
    isRunnerComparing || hasNodeDiff || (isFromNode(error) && original.wasGenerated);

  const shows = (value: unknown): boolean => {
    if (site.role === 'subject') return true;
    if (isPrintedPoorly(value, runner)) return mentions(message, value);
    if (printsBoth && (Object.is(value, error.actual) || Object.is(value, error.expected)))
      return true;
    if (isSinonSpy(value) && !('matcherResult' in error)) return sinonShows(value, message);
    // Chai shortens every value to 40 characters. Vitest's chains for mocks, however, run its
    // matchers, and print as those do.
    const printsAsMatcher = site.chain ? mockCalls(value) !== undefined : site.role === 'matcher';
    if (printsAsMatcher && matcherShows(value, error, site, isRunnerComparing)) return true;
    return !mockCalls(value) && mentions(message, value);
  };
  const hasDiff = isRunnerComparing || hasNodeDiff || (site.role === 'matcher' && !site.chain);
  const namesTheFault =
    site.chain !== undefined &&
    (CHAI_NAMES_THE_FAULT.test(message) || (hasDiff && CHAI_NAMES_A_PROPERTY.test(message)));
  const thrown = site.role === 'block' ? error.actual : undefined;
  // Node prints the fields of an uncaught error, and `ifError` adds the frames to its own.
  const printsStackOfActual = runner === 'other' || site.method === 'ifError';
  const showsStackOf = (other: unknown): boolean =>
    STACK_FRAME.test(message.slice(0, MAX_SEARCHED_LENGTH)) ||
    other === ownValue(error, 'cause') ||
    (other === error.actual && printsStackOfActual);
  return { message, hasDiff, namesTheFault, thrown, shows, showsStackOf };
}
