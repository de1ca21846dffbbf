import { causesOf, comparisonsAmong } from '../evaluation/causes';
import { changedObjects } from '../evaluation/changes';
import { descendants, withDescendants, type Evaluated, type Slots } from '../evaluation/evaluate';
import { decidingRun, type DecidingRun } from '../evaluation/loops';
import type { Operands } from '../evaluation/operands';
import { topicOf } from '../evaluation/owners';
import { focusPoints } from '../evaluation/searches';
import { markSecrets } from '../evaluation/mark-secrets';
import type { ElementRecord, EvaluationRecord } from '../format/record';
import type { Site } from '../format/site';
import { framesOfError } from '../values/error-origin';
import { contextLines } from './context';
import type { ContextLine } from './context-actions';
import { diffOf } from './differences';
import type { DisplayContext, DisplayNode } from './display';
import { explainRoots, type ExplanationView } from './explanation';
import { hintsFor } from './expression-hints';
import { flagHints } from './flag-hints';
import { notesFor } from './notes';
import { objectHints } from './object-hints';
import type { Position } from './positions';
import { partsOnScreen, type Locating, type Screen } from './screen';
import { render } from './source';
import { caughtFailureHints, swallowedFailureHints } from './swallowed';
import { elementTitle } from './format-report';
import { printOnLine } from './where';
import { whereaboutsHints } from './whereabouts';

export interface ReportInput {
  site: Site;
  slots: Slots;
  operands: Operands;
  message: string;
  verbose: boolean;
  screen: Screen;
  locating: Locating;
  /** The library's error. */
  error?: Error;
  /** Hints that go before those about the values. */
  firstHints?: string[];
}

export interface ElementView extends Omit<ElementRecord, 'callback'> {
  callback?: ExplanationView;
}

/** What is printed below the message. */
export interface ReportView
  extends ExplanationView, Pick<EvaluationRecord, 'diff' | 'notes' | 'hints'> {
  elements: ElementView[];
  context: ContextLine[];
}

export interface Report {
  record: EvaluationRecord;
  view: ReportView;
}

/** The runs at which loops among the causes stopped, each followed by those of loops inside it. */
function decidingRuns(causes: readonly Evaluated[], slots: Slots): DecidingRun[] {
  return causes.flatMap((cause) => {
    const run = decidingRun(cause, slots);
    if (!run?.result) return run ?? [];
    markSecrets(run.result);
    return [run, ...decidingRuns(causesOf(run.result), slots)];
  });
}

function explainElement(
  run: DecidingRun,
  context: DisplayContext,
): [ElementRecord, ElementView, DisplayNode[]] {
  const { method, receiver, index, element, result } = run;
  const collection = render(context.layout, receiver.node.outer ?? receiver.node.span);
  const facts: Omit<ElementRecord, 'callback'> = { method, collection, index };
  if (element)
    facts.value = printOnLine(element.value, `${elementTitle(facts)}: `, context.verbose);
  if (!result) return [facts, facts, []];
  const { explanation, view, shown } = explainRoots(
    [result],
    () => 'tested',
    result.node.span,
    context,
  );
  // The title has the element, so no `where` line needs to repeat it.
  const elementSources = [...descendants(result)]
    .filter(({ known, value }) => known && element && value === element.value)
    .map(({ node }) => render(context.layout, node.span));
  const where = view.where.filter(({ source }) => !elementSources.includes(source));
  return [{ ...facts, callback: explanation }, { ...facts, callback: { ...view, where } }, shown];
}

function rootPosition(
  { async }: Site,
  { tested }: Operands,
  screen: Screen,
  index: number,
): Position {
  if (index === 0 && tested) return 'tested';
  if (index === 0 && async) return 'settled';
  return index === 0 && screen.namesTheFault ? 'value' : 'operand';
}

/** Actions have a field of their own, since readers of `context` may count on its kinds. */
function asData(lines: readonly ContextLine[]): Pick<EvaluationRecord, 'context' | 'actions'> {
  const context = lines.filter((line) => line.kind !== 'after');
  const actions = lines
    .filter((line) => line.kind === 'after')
    .map(({ line, source }) => ({ line, source }));
  return actions.length > 0 ? { context, actions } : { context };
}

/** Builds the record of a failed assertion, and the view of it that is printed. */
export function buildReport({
  site,
  slots,
  operands,
  message,
  verbose,
  screen,
  locating,
  error,
  firstHints = [],
}: ReportInput): Report {
  const { source, file, line, column, hidden = [] } = site;
  const { roots } = operands;
  const layout = { ...site, hidden: operands.message ? [...hidden, operands.message] : hidden };

  const runs = decidingRuns(operands.causes, slots);
  const results = runs.flatMap(({ result }) => result ?? []);
  const innerCauses = results.flatMap(causesOf);
  const causes = [...operands.causes, ...innerCauses];
  const parts = withDescendants([...roots, ...results]);
  const changed = changedObjects(parts, source);
  // A diff or a hint could be wrong for an object that has changed since the comparison, and could
  // reveal a secret.
  const comparisons = [...operands.comparisons, ...comparisonsAmong(innerCauses)].filter(
    (comparison) =>
      comparison.operands.every(({ secret, value }) => !secret && !changed.has(value)),
  );
  const diffs = comparisons
    .map((comparison) => ({ comparison, lines: diffOf(comparison, screen) }))
    .filter(({ lines }) => lines.length > 0);
  const diffed = new Set(diffs.flatMap(({ comparison }) => comparison.operands));

  const focus = focusPoints(parts, comparisons);
  const onScreen = partsOnScreen(roots, screen, focus);
  const topic = topicOf(operands, source);
  const context = { layout, verbose, changed, diffed, onScreen, focus, topic };
  const positionOf = (index: number): Position => rootPosition(site, operands, screen, index);
  const { explanation, view, shown } = explainRoots(roots, positionOf, [0, source.length], context);
  const elements = runs.map((run) => explainElement(run, context));
  const shownInElements = elements.flatMap(([, , nodes]) => nodes);
  const lines = contextLines({
    site,
    slots,
    operands,
    shown: [...shown, ...shownInElements],
    where: view.where,
    screen,
    verbose,
    topic,
    locating,
  });
  const hints = [
    ...firstHints,
    ...new Set(hintsFor({ roots, causes, comparisons, diffed, screen }, layout)),
    ...objectHints(operands, comparisons, layout),
    ...whereaboutsHints({ site, slots, operands, comparisons, topic }),
    ...flagHints(site, slots, lines ?? []),
    ...caughtFailureHints(site, parts, slots),
    ...swallowedFailureHints(site, parts, () =>
      locating.hasRawStacks ? [] : framesOfError(error),
    ),
  ];
  const advice = {
    diff: diffs.flatMap(({ lines }, index) => (index === 0 ? lines : ['', ...lines])),
    notes: comparisons.filter(({ by }) => by !== 'predicate').flatMap(notesFor),
    hints,
  };
  const location = file === undefined ? { line, column } : { file, line, column };
  return {
    record: {
      version: 1,
      message,
      location,
      ...explanation,
      elements: elements.map(([record]) => record),
      ...(lines && asData(lines)),
      ...advice,
    },
    view: {
      ...view,
      elements: elements.map(([, element]) => element),
      context: lines ?? [],
      ...advice,
    },
  };
}

/** Whether a report has more than the call as it was written. */
export function hasFindings({
  steps,
  where,
  context,
  elements,
  diff,
  notes,
  hints,
}: ReportView): boolean {
  return [steps, where, context, elements, diff, notes, hints].some((lines) => lines.length > 0);
}
