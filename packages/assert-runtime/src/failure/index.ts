import { currentSettings } from '../config/settings';
import { slotsOf, type Recorded } from '../evaluation/evaluate';
import { readOperands } from '../evaluation/operands';
import { RECORD, type EvaluationRecord } from '../format/record';
import type { Site } from '../format/site';
import { buildRecord } from '../report/build-record';
import { formatReport } from '../report/text';
import type { AnyFunction } from '../values/reflect';
import { defineHidden } from './assertion-error';
import { isError, isVerdict, wordingOf } from './library-error';
import { instructRunners, runnerDiffs } from './runners';
import { framesAbove, rewriteStack } from './stack';

export type { Recorded };
export { framesAbove, framesAt } from './stack';

const MIN_REPORT_LENGTH = 1500;

/** Code from a later release gets the library's own error, rather than a wrong report. */
function readSite(text: string): Site | undefined {
  const site = JSON.parse(text) as Omit<Site, 'version'> & { version: number };
  return site.version === 1 ? (site as Site) : undefined;
}

/** `expect` and `assertThat` print their operands, so steps that show no more are left out. */
function addsNothing(site: Site, record: EvaluationRecord, looksInside: boolean): boolean {
  if (site.role !== 'matcher' && site.role !== 'subject') return false;
  const { where, elements, diff, notes, hints } = record;
  return !looksInside && [where, elements, diff, notes, hints].every((part) => part.length === 0);
}

/** Turns the error of a failed assertion into its report, in place. */
export function explain(error: unknown, recorded: Recorded, userFrames?: () => string[]): void {
  const site = readSite(recorded.site);
  if (!site || !isError(error)) return;
  const slots = slotsOf(recorded);
  const operands = readOperands(site, slots, error.message);
  if (!isVerdict(error, site, recorded.args, operands)) return;

  const settings = currentSettings();
  const { message, summary } = wordingOf(error, site, recorded.args);
  const { record, looksInside } = buildRecord({
    site,
    slots,
    operands,
    message,
    verbose: settings.verbose,
    runnerDiffs: runnerDiffs(error, site),
  });
  if (summary) record.summary = summary;
  // Jest and Vitest give this advice themselves.
  if (message.includes('"toStrictEqual"')) {
    record.hints = record.hints.filter((hint) => !hint.includes('toStrictEqual'));
  }
  // A library's long message takes from the report's room, down to what a few steps need.
  const room = Math.max(settings.maxReportLength - message.length, MIN_REPORT_LENGTH);
  const text = addsNothing(site, record, looksInside)
    ? message
    : `${message.replace(/\n$/, '')}\n\n${formatReport(record, { ...settings, maxReportLength: room })}\n`;
  const stack = rewriteStack(error, text, userFrames?.() ?? []);

  // Nothing has changed up to here, so a fault above leaves the error whole.
  error.message = text;
  error.stack = stack;
  defineHidden(error, RECORD, record);
  instructRunners(error, site);
}

/** The error that the engine would have thrown for `assert.okk(x)`. */
export function notCallable(siteText: string, entry: AnyFunction): Error | undefined {
  const site = readSite(siteText);
  if (!site) return undefined;
  const callee =
    site.role === 'matcher'
      ? `expect(...).${site.method}`
      : site.source.split('(', 1).join('').trim();
  const error = new TypeError(`${callee} is not a function`);
  error.stack = rewriteStack(error, error.message, framesAbove(entry));
  return error;
}
