/**
 * Hints that name an earlier failure which was caught. A server, for one, turns a failed assertion in
 * its handler into a 500, and the test then fails on the status. Only that failure can tell why.
 */
import type { Evaluated, Slots } from '../evaluation/evaluate';
import { getRecord, type EvaluationRecord } from '../format/record';
import type { StandInMessage } from '../format/packed-site';
import type { Site } from '../format/site';
import { escapeControls } from '../print';
import { isInFile, type Frame } from '../values/error-origin';
import { kindOfValue } from '../values/kind';
import { isInspectable, ownField } from '../values/reflect';
import { responseFields, statusWithoutBody } from '../values/responses';
import { shortened } from './shorten';

const BARE_MESSAGE: StandInMessage = 'Assertion failed';
const MAX_LENGTH = 100;
const MAX_REMEMBERED = 50;

interface Remembered {
  record: EvaluationRecord;
  testEnd?: number;
  /** The error's message before and after it gained its report. */
  messages: { original: string; grown: string };
}

/** The latest failures, in their order. */
const recent: Remembered[] = [];

export function rememberFailure(failure: Remembered): void {
  if (recent.push(failure) > MAX_REMEMBERED) recent.shift();
}

export function lastFailure(): Remembered | undefined {
  return recent.at(-1);
}

/** The message of a response or of a parsed body, which may be the report of a failure. */
function messageIn({ value }: Evaluated): string[] {
  if (kindOfValue(value) !== 'object') return [];
  const body = responseFields(value as object)?.[1]?.[1] ?? value;
  const message = typeof body === 'string' ? body : ownField(body, 'message');
  return typeof message === 'string' ? [`${message}\n`] : [];
}

function failedInThisTest(
  { record: { location }, testEnd = 0 }: Remembered,
  { file, line, context }: Site,
  callers: () => Frame[],
): boolean {
  if (location.file !== file) return false;
  if (context?.testLine !== undefined)
    return location.line >= context.testLine && location.line < line;
  return callers().some(
    (frame) => isInFile(frame, file) && frame.line > location.line && frame.line <= testEnd,
  );
}

function failureText({ message, source, steps }: EvaluationRecord): string {
  const oneLine = (text: string): string =>
    escapeControls(shortened(text.replace(/\s+/g, ' ').trim(), MAX_LENGTH));
  const calls = [source, ...steps.slice(-1)].map((call) => `\`${oneLine(call)}\``).join(' → ');
  const isSaid = message === BARE_MESSAGE || source.includes(message);
  return isSaid ? calls : `${calls} (${oneLine(message)})`;
}

/** For `try { assert(a); } catch (error) { assert(b); }`, the line whose failure is in `error`. */
export function caughtFailureHints(
  site: Site,
  parts: readonly Evaluated[],
  slots: Slots,
): string[] {
  if (!site.context) return [];
  const variables = [
    ...parts
      .filter(({ node }) => node.kind === 'name')
      .map(({ node, value }) => ({ name: site.source.slice(...node.span), value })),
    ...(site.context.companions ?? []).map(({ name, slot }) => ({ name, value: slots.read(slot) })),
  ];
  for (const { name, value } of variables) {
    const record = kindOfValue(value) === 'error' && isInspectable(value) && getRecord(value);
    if (!record || record.location.file !== site.file) continue;
    return [`\`${name}\` is the failure of line ${record.location.line}: ${failureText(record)}`];
  }
  return [];
}

/** `callers` gives the stack, which tells the test of an assertion that is in a helper function. */
export function swallowedFailureHints(
  site: Site,
  parts: readonly Evaluated[],
  callers: () => Frame[],
): string[] {
  const last = lastFailure();
  if (!last || !site.context) return [];
  let frames: Frame[] | undefined;
  const isOfOtherTest = (failure: Remembered): boolean =>
    !failedInThisTest(failure, site, () => (frames ??= callers()));
  const isServerError = parts.some(({ value }) => (statusWithoutBody(value) ?? 0) >= 500);
  const messages = parts.flatMap(messageIn);
  const isQuoted = ({ record }: Remembered): boolean =>
    record.location.file === site.file &&
    messages.some((message) => message.includes(`\n    ${record.source}\n`));
  if (!isServerError && !recent.some(isQuoted)) return [];
  // One failure in a handler often brings others with it, so the first is the one to look at.
  const ofThisTest = recent
    .slice(recent.findLastIndex(isOfOtherTest) + 1)
    // Any other has probably ended an earlier case of the same test.
    .filter((failure) => failure.testEnd !== undefined || isQuoted(failure));
  const [first = isQuoted(last) ? last : undefined, ...later] = ofThisTest;
  if (!first) return [];
  const { line } = first.record.location;
  const lines = new Set(later.map(({ record }) => record.location.line));
  lines.delete(line);
  const hint = `Line ${line} failed earlier: ${failureText(first.record)}`;
  if (lines.size === 0) return [hint];
  return [`${hint}. So did ${lines.size > 1 ? 'lines' : 'line'} ${[...lines].join(', ')}.`];
}
