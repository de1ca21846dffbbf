import type { Operands } from '../evaluation/operands';
import { getRecord } from '../format/record';
import type { Site } from '../format/site';
import { escapeControls } from '../print';
import { isInspectable } from '../values/reflect';

/** What assertion libraries put on their errors. */
export interface LibraryError extends Error {
  code?: unknown;
  operator?: unknown;
  generatedMessage?: unknown;
  matcherResult?: unknown;
}

const DEFAULT_MESSAGE = 'Assertion failed';
const PROGRAMMING_ERROR = /^(Type|Reference|Range|Syntax)Error$/;
// Of Node's generated messages, the sentences that say more than the last step and quote no object.
const SUMMARY =
  /^(Expected values to be [\w ]+ deep-equal|Values have same structure[\w -]+|The input [\w ]+ \/.{0,200}?\/\w*(?=\. Input)|The "\w+" argument must be [\w ]+)/;

export function isError(value: unknown): value is LibraryError {
  return isInspectable(value) && typeof (value as Partial<Error>).message === 'string';
}

export function isAssertionError({ name, code }: LibraryError): boolean {
  return name === 'AssertionError' || code === 'ERR_ASSERTION';
}

/** Whether an error is the assertion's own verdict, and not one that only passed through it. */
export function isVerdict(
  error: LibraryError,
  site: Site,
  args: unknown[],
  operands: Operands,
): boolean {
  if (args.includes(error)) return false;
  if (getRecord(error)) {
    // A helper's inner `assert(condition)` knows less than the call of the helper does.
    const isHelper = !site.standard && site.role !== 'matcher' && site.role !== 'block';
    return isHelper && !args.some((arg) => typeof arg === 'function');
  }
  if (site.role === 'matcher') {
    return (
      isAssertionError(error) ||
      error.constructor.name === 'JestAssertionError' ||
      'matcherResult' in error
    );
  }
  if (site.role === 'block' && error.code === 'ERR_ASSERTION')
    return error.operator === site.method;
  if (isAssertionError(error)) return true;
  if (site.standard || site.role === 'block') return false;
  const wasFalsy = operands.tested && !operands.roots[0]?.value;
  return wasFalsy || site.role === 'subject' || !PROGRAMMING_ERROR.test(error.name);
}

/** Whether the library's message stays whole, and the report is only added to it. */
function keepsLibraryReport({ role }: Site): boolean {
  return role === 'block' || role === 'matcher' || role === 'subject';
}

export interface Wording {
  message: string;
  /** The first sentence of a generated message that `message` replaces. */
  summary?: string;
}

export function wordingOf(error: LibraryError, site: Site, args: unknown[]): Wording {
  const own = getRecord(error)?.message ?? error.message;
  if (keepsLibraryReport(site)) return { message: own };
  const { standard, messageIndex = args.length } = site;
  const given = args[messageIndex];
  if (standard && given !== undefined && given !== null && given !== '') {
    // Libraries add to the message, and some fill further arguments into it.
    const isLast = messageIndex === args.length - 1;
    return { message: typeof given === 'string' && isLast ? given : own };
  }
  if (!standard && error.generatedMessage !== true) return { message: own || DEFAULT_MESSAGE };
  const sentence = SUMMARY.exec(own)?.[0];
  return { message: DEFAULT_MESSAGE, summary: sentence && `${escapeControls(sentence)}.` };
}
