import { announceFailure } from '../config/listeners';
import { currentSettings } from '../config/settings';
import { slotsOf, type Recorded } from '../evaluation/evaluate';
import { readOperands } from '../evaluation/operands';
import { RECORD } from '../format/record';
import type { Site } from '../format/site';
import { buildReport, hasFindings, type Report } from '../report/build-report';
import { grownMessageHints } from '../report/grown-message';
import { EMPTY_SCREEN, type Screen } from '../report/screen';
import { rememberFailure } from '../report/swallowed';
import { formatReport } from '../report/format-report';
import { defineHidden } from '../values/reflect';
import { withoutColors } from './colors';
import { presentToJest } from './jest';
import { isError, isOwnFailure, meaningOfFailure } from './library-error';
import { tellTestIfLost } from './lost-failure';
import { maskFields, mustHideOperands } from './masking';
import { keepOriginal, originalOf } from './original';
import { plainScreen } from './plain-output';
import {
  currentRunner,
  keepMessageVisible,
  LOCATING,
  safeFromCut,
  turnOffDiff,
  type Runner,
} from './runners';
import { lacksUsersFrame, rewriteStack, setMessage } from './stack';
import { DEFAULT_HEADING, summaryOf, wordingOf, type Wording } from './wording';

const MIN_REPORT_LENGTH = 1500;
/** Nobody finds the difference in a longer message. */
const MAX_READABLE_LENGTH = 10_000;

/** How a failure is shown: its report, and the heading above that. */
interface Presentation extends Report {
  heading: string;
  /** Whether the runner may still print its comparison of `actual` and `expected`. */
  keepsComparison: boolean;
}

type Reporter = (message: string, screen: Screen) => Report;

function presentationOf(
  wording: Wording,
  screen: Screen,
  report: Reporter,
  runner: Runner,
): Presentation {
  const { heading, headingWithoutSteps, userMessage, comparesTruth } = wording;
  const message = userMessage ?? withoutColors(heading);
  if (runner === 'other' && screen.hasDiff && screen.message.length > MAX_READABLE_LENGTH) {
    const title = withoutColors(userMessage ?? heading.split('\n', 1).join(''));
    const shorter = report(title, EMPTY_SCREEN);
    const hasFoundIt = shorter.record.diff[0]?.startsWith('+ ') === true;
    if (hasFoundIt && title.length < MAX_READABLE_LENGTH)
      return { ...shorter, heading: title, keepsComparison: true };
  }
  const full = report(message, screen);
  const shownHeading = full.view.steps.length === 0 ? (headingWithoutSteps ?? heading) : heading;
  return { ...full, heading: shownHeading, keepsComparison: !comparesTruth };
}

/**
 * Jest and Vitest print the lines around a failure, and a matcher's message names the matcher. The
 * message of `fail` is all that its source has, and tests often catch that error and compare it.
 */
function isSourceOnScreen({ role, chain, method }: Site, runner: Runner): boolean {
  if (method === 'fail') return true;
  return (role === 'matcher' && !chain) || role === 'subject' || runner === 'vitest';
}

function placeNote({ file, line, column }: Site): string[] {
  return file === undefined ? [] : [`This assertion is in ${file}:${line}:${column}.`];
}

/** Adds the report of a failed assertion to its error, in place. */
export function explain(error: unknown, recorded: Recorded, userFrames?: () => string[]): void {
  const { site } = recorded;
  if (!isError(error)) return;
  const slots = slotsOf(recorded);
  const original = originalOf(error);
  const operands = readOperands(site, slots, {
    message: original.message,
    meaning: meaningOfFailure(error, site),
  });
  if (!isOwnFailure(error, site, recorded.args, operands)) return;

  const { verbose, maxReportLength } = currentSettings();
  const runner = currentRunner();
  const wording = wordingOf(error, original, site, recorded.args, operands);
  const locating = LOCATING[runner];
  const firstHints = grownMessageHints(
    [...operands.roots.map(({ value }) => value), ...recorded.args],
    original.message,
  );
  const report: Reporter = (message, screen) =>
    buildReport({ site, slots, operands, message, verbose, screen, locating, error, firstHints });
  const isMasked = mustHideOperands(site, operands);
  const maskedHeading = wording.userMessage ?? DEFAULT_HEADING;
  const { record, view, heading, keepsComparison } = isMasked
    ? { ...report(maskedHeading, EMPTY_SCREEN), heading: maskedHeading, keepsComparison: false }
    : presentationOf(wording, plainScreen(error, site, wording, original, runner), report, runner);
  const summary = original.wasGenerated ? summaryOf(original.message) : undefined;
  if (summary) record.summary = summary;

  // A long message from the library leaves less room for the report, but always enough for a few
  // steps.
  const room = Math.max(maxReportLength - heading.length, MIN_REPORT_LENGTH);
  const saysMore = hasFindings(view) || wording.isBareCondition || isMasked;
  const frames = userFrames?.() ?? [];
  const isUnplaced = frames.length === 0 && lacksUsersFrame(error);
  const notes = isUnplaced ? [...view.notes, ...placeNote(site)] : view.notes;
  const reportText =
    saysMore || !isSourceOnScreen(site, runner)
      ? formatReport(
          { ...view, notes },
          {
            verbose,
            maxLength: room,
            showsActualInRed: runner === 'jest' || runner === 'vitest',
          },
        )
      : '';
  const text = reportText
    ? `${heading.replace(/\n$/, '')}\n\n${safeFromCut(runner, heading, reportText)}\n`
    : heading;
  const stack = rewriteStack(error, text, frames);

  // The error is changed only from here on, so a bug in the code above leaves it as it was.
  setMessage(error, text);
  error.stack = stack;
  defineHidden(error, RECORD, record);
  keepOriginal(error, original);
  const messages = { original: original.message, grown: text };
  rememberFailure({ record, testEnd: site.context?.testEnd, messages });
  if (isMasked) maskFields(error);
  if (!keepsComparison) turnOffDiff(runner, error);
  if (reportText) keepMessageVisible(runner, error);
  const isJestComparing = keepsComparison && site.role !== 'subject';
  if (runner === 'jest')
    presentToJest(
      error,
      isJestComparing
        ? { comparison: true, original, report: saysMore ? reportText : '' }
        : { comparison: false },
    );
  announceFailure(error);
  if (site.context) tellTestIfLost(runner, { record, text, context: site.context, slots });
}
