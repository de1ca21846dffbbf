import type { Operands } from '../evaluation/operands';
import type { Site } from '../format/site';
import { escapeControls } from '../print';
import { isFromNode, type LibraryError } from './library-error';
import type { Original } from './original';

/** What stands above the report. */
export interface Wording {
  /** The library's message, or for a bare condition the user's message or `Assertion failed`. */
  heading: string;
  /**
   * The heading for a report with no steps, if that differs. Then only Chai's "expected false to be
   * true" says what the value was.
   */
  headingWithoutSteps?: string;
  userMessage?: string;
  /** Set where the library says no more than that a condition was true or false. */
  isBareCondition: boolean;
  /** Set where a runner's diff of the error would only be that of true and false. */
  comparesTruth: boolean;
}

export const DEFAULT_HEADING = 'Assertion failed';

// Of Node's generated messages, the sentences that say more than the last step and quote no object.
const SUMMARY =
  /^(Expected values to be [\w ]+ deep-equal|Values have same structure[\w -]+|The input [\w ]+ \/.{0,200}?\/\w*(?=\. Input)|The "\w+" argument must be [\w ]+)/;
/** All that Chai says of a boolean, behind the user's message if there is one. */
const CHAI_CONDITION = /^(?:([^]*): )?expected (?:true|false) to be (?:true|false|truthy|falsy)$/;

export function summaryOf(message: string): string | undefined {
  const sentence = SUMMARY.exec(message)?.[0];
  return sentence && `${escapeControls(sentence)}.`;
}

function userMessageOf(site: Site, args: unknown[], operands: Operands): string | undefined {
  const given =
    site.messageIndex === undefined || site.role === 'subject'
      ? undefined
      : args[site.messageIndex];
  return typeof given === 'string' && given !== '' ? given : operands.userMessage;
}

function isBareCondition(error: LibraryError, site: Site, { tested, roots }: Operands): boolean {
  if (tested && site.chain) return CHAI_CONDITION.test(error.message);
  if (!tested || site.role === 'matcher' || site.role === 'subject') return false;
  if (isFromNode(error)) return error.operator === '==' && error.expected === true;
  // Chai names any other value, as in "expected 'yes' to be true".
  return (
    site.isKnownMethod === true &&
    (typeof roots[0]?.value === 'boolean' || error.message === 'Unspecified AssertionError')
  );
}

function comparesTruth(
  { actual, expected }: LibraryError,
  { role, chain }: Site,
  { tested }: Operands,
): boolean {
  const saysNoMore = (value: unknown): boolean => value === undefined || typeof value === 'boolean';
  return (
    tested &&
    (role !== 'matcher' || chain !== undefined) &&
    saysNoMore(actual) &&
    saysNoMore(expected)
  );
}

/** `original` is the error's message from before any report was added to it. */
export function wordingOf(
  error: LibraryError,
  original: Original,
  site: Site,
  args: unknown[],
  operands: Operands,
): Wording {
  const userMessage = userMessageOf(site, args, operands);
  const isBare = isBareCondition(error, site, operands);
  const { message, wasGenerated } = original;
  if (!isBare)
    return {
      heading: message || DEFAULT_HEADING,
      userMessage,
      isBareCondition: false,
      comparesTruth: comparesTruth(error, site, operands),
    };
  // Node converts whatever it is given as a message to a string, so its text is used.
  const given = site.chain ? CHAI_CONDITION.exec(message)?.[1] : userMessage;
  const own = isFromNode(error) && !wasGenerated ? message : given;
  return {
    heading: own || DEFAULT_HEADING,
    headingWithoutSteps: site.chain && message,
    userMessage: own,
    isBareCondition: true,
    comparesTruth: true,
  };
}
