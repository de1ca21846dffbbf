/**
 * A server turns a failed assertion in its handler into a 500, and the test then fails on the
 * status. If the body has not been read, only the earlier failure can tell why, so a hint names it.
 */
import type { Evaluated } from '../evaluation/evaluate';
import type { EvaluationRecord } from '../format/record';
import type { Site } from '../format/site';
import { escapeControls } from '../print';
import { statusWithoutBody } from '../values/responses';
import { shortened } from './where';

const MAX_LENGTH = 100;

let previous: EvaluationRecord | undefined;

export function rememberFailure(record: EvaluationRecord): void {
  previous = record;
}

export function swallowedFailureHints(
  { file, line, context }: Site,
  parts: readonly Evaluated[],
): string[] {
  if (!previous || context?.testLine === undefined) return [];
  const { location, message, source, steps } = previous;
  const isOfThisTest =
    location.file === file && location.line >= context.testLine && location.line < line;
  if (!isOfThisTest || !parts.some(({ value }) => (statusWithoutBody(value) ?? 0) >= 500))
    return [];
  const oneLine = (text: string): string =>
    escapeControls(shortened(text.replace(/\s+/g, ' ').trim(), MAX_LENGTH));
  return [
    `Before this response, line ${location.line} failed: \`${oneLine(steps.at(-1) ?? source)}\` (${oneLine(message)})`,
  ];
}
