import { meaningInChai, meaningOf, meaningOfSite, type Meaning } from '../evaluation/methods';
import type { Operands } from '../evaluation/operands';
import { getRecord } from '../format/record';
import type { Site } from '../format/site';
import { isInspectable, isObject } from '../values/reflect';
import { hasOriginal } from './original';
import { framesOf } from './stack';
import { withoutColors } from './colors';

/** What assertion libraries put on their errors. */
export interface LibraryError extends Error {
  code?: unknown;
  operator?: unknown;
  generatedMessage?: unknown;
  matcherResult?: unknown;
  actual?: unknown;
  expected?: unknown;
  showDiff?: unknown;
}

const PROGRAMMING_ERROR = /^(Type|Reference|Range|Syntax)Error$/;
/** How Jest and the matchers that are written for it start a message. */
const STARTS_WITH_MATCHER = /^expect\(\w+\)\.\w+/;
const MAX_HINT_LENGTH = 200;
const IN_CHAI_OR_VITEST = /node_modules[\\/](chai[\w-]*|vitest|@vitest[\\/](expect|utils))[\\/]/;

export function isError(value: unknown): value is LibraryError {
  return isInspectable(value) && typeof (value as Partial<Error>).message === 'string';
}

export function isAssertionError({ name, code }: LibraryError): boolean {
  return name === 'AssertionError' || code === 'ERR_ASSERTION';
}

/** Whether a matcher has turned a value down, as `toHaveLength` does with `undefined`. */
function refusesOperand(error: Error, { roots: [subject] }: Operands): boolean {
  if (STARTS_WITH_MATCHER.test(withoutColors(error.message.slice(0, MAX_HINT_LENGTH)))) return true;
  // No code of the user's runs for a primitive, except in a matcher of their own.
  const isOnPrimitive = subject?.known === true && !isObject(subject.value);
  return (
    isOnPrimitive &&
    error.name === 'TypeError' &&
    IN_CHAI_OR_VITEST.test(framesOf(error).find(hasFile) ?? '')
  );
}

function hasFile(frame: string): boolean {
  return /:\d+:\d+/.test(frame);
}

/** Whether an error is the assertion's own failure, and not one that only passed through it. */
export function isOwnFailure(
  error: LibraryError,
  site: Site,
  args: unknown[],
  operands: Operands,
): boolean {
  if (args.includes(error)) return false;
  if (getRecord(error)) {
    // The engine raised it inside an assertion that this one called.
    if (error.name === 'TypeError' && !hasOriginal(error)) return false;
    // The error was explained inside a helper already. The call of the helper shows more, so it is
    // explained again.
    const isHelper = !site.isKnownMethod && site.role !== 'matcher' && site.role !== 'block';
    return isHelper && !args.some((arg) => typeof arg === 'function');
  }
  if (site.role === 'matcher') {
    return (
      isAssertionError(error) ||
      error.constructor.name === 'JestAssertionError' ||
      'matcherResult' in error ||
      refusesOperand(error, operands)
    );
  }
  if (site.role === 'block' && error.code === 'ERR_ASSERTION')
    return error.operator === site.method;
  if (isAssertionError(error)) return true;
  if (site.isKnownMethod || site.role === 'block') return false;
  const wasFalsy = operands.tested && !operands.roots[0]?.value;
  return wasFalsy || site.role === 'subject' || !PROGRAMMING_ERROR.test(error.name);
}

export function isFromNode({ code }: LibraryError): boolean {
  return code === 'ERR_ASSERTION';
}

/** The comparison that failed. The `deepEqual` of `assert/strict`, or of Chai, is not the loose one. */
export function meaningOfFailure(error: LibraryError, site: Site): Meaning | undefined {
  const { method } = site;
  if (site.chain) return meaningOfSite(site);
  if (!isFromNode(error)) return 'showDiff' in error ? meaningInChai(method) : meaningOf(method);
  const ran = typeof error.operator === 'string' ? meaningOf(error.operator) : undefined;
  return ran?.asks === 'equal' ? ran : meaningOf(method);
}
