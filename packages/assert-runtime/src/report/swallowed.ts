/**
 * A server turns a failed assertion in its handler into a 500, and the test then fails on the
 * status. If the body has not been read, only the earlier failure can tell why, so a hint names it.
 */
import type { Evaluated } from '../evaluation/evaluate';
import type { EvaluationRecord } from '../format/record';
import type { Site } from '../format/site';
import { escapeControls } from '../print';
import { isInFile, type Frame } from '../values/error-origin';
import { statusWithoutBody } from '../values/responses';
import { shortened } from './where';

const MAX_LENGTH = 100;

let previous: { record: EvaluationRecord; testEnd?: number } | undefined;

export function rememberFailure(record: EvaluationRecord, { context }: Site): void {
  previous = { record, testEnd: context?.testEnd };
}

/** `callers` gives the stack, which tells the test of an assertion that is in a helper function. */
export function swallowedFailureHints(
  { file, line, context }: Site,
  parts: readonly Evaluated[],
  callers: () => Frame[],
): string[] {
  if (!previous || !context) return [];
  const { record, testEnd } = previous;
  const { location, message, source, steps } = record;
  if (location.file !== file || !parts.some(({ value }) => (statusWithoutBody(value) ?? 0) >= 500))
    return [];
  const isBelowHandler = (frame: Frame): boolean =>
    isInFile(frame, file) && frame.line > location.line && frame.line <= (testEnd ?? 0);
  const isOfThisTest =
    context.testLine === undefined
      ? callers().some(isBelowHandler)
      : location.line >= context.testLine && location.line < line;
  if (!isOfThisTest) return [];
  const oneLine = (text: string): string =>
    escapeControls(shortened(text.replace(/\s+/g, ' ').trim(), MAX_LENGTH));
  return [
    `Before this response, line ${location.line} failed: \`${oneLine(steps.at(-1) ?? source)}\` (${oneLine(message)})`,
  ];
}
