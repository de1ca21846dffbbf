// Explains a TypeError that the engine raises in the assertion's own expression, as for
// `res.body.user.id`, or as the assertion function looks at an operand.
import { currentSettings } from '../config/settings';
import {
  isNullish,
  receiverOf,
  slotsOf,
  type Evaluated,
  type Recorded,
  type Slots,
} from '../evaluation/evaluate';
import { evaluateUntilError, interruptedPart } from '../evaluation/interrupted';
import { interruptedRun } from '../evaluation/loops';
import { markSecrets } from '../evaluation/mark-secrets';
import { holderOf } from '../evaluation/owners';
import { RECORD, type EvaluationRecord, type WhereLine } from '../format/record';
import type { Site } from '../format/site';
import { nearSpelling, pathToRevokedProxy } from '../hints';
import { escapeControls } from '../print';
import { buildReport, type Report, type ReportView } from '../report/build-report';
import { EMPTY_SCREEN } from '../report/screen';
import { render } from '../report/source';
import { formatReport } from '../report/format-report';
import { shortened } from '../report/shorten';
import { shortestLabel, printOnLine } from '../report/where';
import { defineHidden } from '../values/reflect';
import { tellTestIfLost } from './lost-failure';
import { currentRunner, LOCATING, safeFromCut } from './runners';
import { rewriteStack, wasMadeByCatcher, wasMadeInLoop } from './stack';

const MAX_OPERAND_LENGTH = 40;

const ENGINE_WORDING =
  /^(Cannot|Right-hand side of|Spread syntax) | is not (a function|a constructor|iterable)/;

/** Where the engine raised an error, if it did. `catcher` is the stack of the `catch` block. */
export function engineErrorPlace(
  error: Error,
  catcher: string[],
): 'expression' | 'callback' | undefined {
  if (error.name !== 'TypeError' || !ENGINE_WORDING.test(error.message)) return undefined;
  if (wasMadeByCatcher(error, catcher)) return 'expression';
  return wasMadeInLoop(error, catcher) ? 'callback' : undefined;
}

/** `where users[2] = { … }`, for the element on which a callback threw. */
function elementLine(
  call: Evaluated,
  site: Site,
  slots: Slots,
  verbose: boolean,
): WhereLine | undefined {
  const run = interruptedRun(call, slots);
  const array = receiverOf(call);
  if (!run || !array || array.secret) return undefined;
  const source = `${render(site, array.node.outer ?? array.node.span)}[${run.index}]`;
  return {
    source,
    value: printOnLine(run.element, shortestLabel(source), verbose),
    changed: false,
  };
}

function misspeltMethodHints(call: Evaluated, site: Site, message: string): string[] {
  const { name } = call.node;
  const receiver = receiverOf(call);
  if (!name || !receiver?.known || !message.endsWith(`.${name} is not a function`)) return [];
  const near = nearSpelling(receiver.value, name);
  const owner = render(site, receiver.node.span);
  return near === undefined
    ? []
    : [`\`${owner}\` has no method \`${name}\`. Did you mean \`${near}\`?`];
}

/** `undefined` and `null` have no `should`, which is how `x.should.equal(y)` fails for them. */
function subjectWithoutShould(
  [subject]: readonly Evaluated[],
  message: string,
): Evaluated | undefined {
  return subject && isNullish(subject) && message.endsWith("(reading 'should')")
    ? subject
    : undefined;
}

/** Adds a report below an error's message. */
function appendReport(error: Error, record: EvaluationRecord, view: ReportView): void {
  const { verbose, maxReportLength } = currentSettings();
  const report = formatReport(view, {
    verbose,
    maxLength: maxReportLength,
    showsActualInRed: false,
  });
  const text = `${error.message}\n\n${safeFromCut(currentRunner(), error.message, report)}\n`;
  error.stack = rewriteStack(error, text, []);
  error.message = text;
  defineHidden(error, RECORD, record);
}

/** The report for operands of which nothing was asserted, as far as they were evaluated. */
function reportOf(
  error: Error,
  site: Site,
  slots: Slots,
  roots: Evaluated[],
  screen = EMPTY_SCREEN,
): Report {
  return buildReport({
    site,
    slots,
    operands: { roots, tested: false, causes: [], comparisons: [] },
    message: error.message,
    verbose: currentSettings().verbose,
    screen,
    locating: LOCATING[currentRunner()],
  });
}

export function isAboutRevokedProxy({ name, message }: Error): boolean {
  return name === 'TypeError' && message.endsWith('a proxy that has been revoked');
}

function revokedProxyHints({ node, value, secret }: Evaluated, site: Site): string[] {
  const path = secret ? undefined : pathToRevokedProxy(value);
  const place = shortened(render(site, node.span), MAX_OPERAND_LENGTH) + (path ?? '');
  return path === undefined ? [] : [escapeControls(`\`${place}\` is a revoked proxy.`)];
}

/** For an assertion function that met a revoked proxy in an operand, says where that is. */
export function explainRevokedProxy(error: Error, recorded: Recorded): void {
  const { site } = recorded;
  const slots = slotsOf(recorded);
  const roots = evaluateUntilError(site.operands, slots);
  for (const root of roots) markSecrets(root);
  const hints = roots.flatMap((root) => revokedProxyHints(root, site));
  if (hints.length === 0) return;
  const { record, view } = reportOf(error, site, slots, roots);
  appendReport(error, { ...record, hints }, { ...view, hints });
}

/** Adds the steps up to the error below its message. */
export function explainEngineError(
  error: Error,
  recorded: Recorded,
  place: 'expression' | 'callback',
): void {
  const { site } = recorded;
  const { message } = error;
  const { verbose } = currentSettings();
  const slots = slotsOf(recorded);
  const evaluated = evaluateUntilError(site.operands, slots);
  const subject = subjectWithoutShould(evaluated, message);
  const roots = subject ? [subject] : evaluated;
  const interrupted = subject ?? interruptedPart(roots, slots);
  if (!interrupted) return;
  for (const root of roots) markSecrets(root);
  const element = place === 'callback' ? elementLine(interrupted, site, slots, verbose) : undefined;
  if (place === 'callback' && !element) return;

  const screen = { ...EMPTY_SCREEN, shows: () => subject !== undefined };
  const { record, view } = reportOf(error, site, slots, roots, screen);
  // The message already says that something was `undefined` or `null`, so the value of its owner is more
  // useful.
  const telling = view.where.filter(({ value }) => value !== 'undefined' && value !== 'null');
  const where = element ? [element] : telling.length > 0 ? telling : view.where;
  if (element) record.where.push(element);
  const owner = isAboutRevokedProxy(error) ? holderOf(interrupted) : undefined;
  record.hints = [
    ...record.hints,
    ...misspeltMethodHints(interrupted, site, message),
    ...(owner ? revokedProxyHints(owner, site) : []),
  ];
  appendReport(error, record, { ...view, where, hints: record.hints });
  const { context } = site;
  if (context) tellTestIfLost(currentRunner(), { record, text: error.message, context, slots });
}
