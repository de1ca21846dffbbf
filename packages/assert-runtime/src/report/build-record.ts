import { causesOf, comparisonsAmong } from '../evaluation/causes';
import { changedObjects } from '../evaluation/changes';
import type { Evaluated, Slots } from '../evaluation/evaluate';
import { decidingRun, type DecidingRun } from '../evaluation/loops';
import type { Operands } from '../evaluation/operands';
import { markSecrets } from '../evaluation/secrets';
import type { ElementRecord, EvaluationRecord } from '../format/record';
import type { Site } from '../format/site';
import { print } from '../print';
import { hintsFor, notesFor } from './advice';
import { diffOf } from './differences';
import type { DisplayContext, Position } from './display';
import { explainRoots } from './explanation';
import { render } from './source';

export interface RecordInput {
  site: Site;
  slots: Slots;
  operands: Operands;
  message: string;
  verbose: boolean;
  /** The runner prints a diff of the assertion's two operands. */
  runnerDiffs: boolean;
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

function elementRecord(run: DecidingRun, context: DisplayContext): ElementRecord {
  const { method, receiver, index, element, result } = run;
  const collection = render(context.layout, receiver.node.outer ?? receiver.node.span);
  const record: ElementRecord = { method, collection, index };
  if (element) record.value = print(element.value, { multiline: true });
  if (result) {
    record.callback = explainRoots([result], () => 'tested', result.node.span, context).explanation;
  }
  return record;
}

function rootPosition({ role, async }: Site, { tested }: Operands, index: number): Position {
  if (index === 0 && tested) return 'tested';
  if (index === 0 && async) return 'settled';
  return role === 'matcher' || role === 'subject' ? 'printed' : 'operand';
}

export function buildRecord(input: RecordInput): {
  record: EvaluationRecord;
  looksInside: boolean;
} {
  const { site, slots, operands, message, verbose, runnerDiffs } = input;
  const { source, file, line, column, hidden = [] } = site;
  const layout = { ...site, hidden: operands.message ? [...hidden, operands.message] : hidden };

  const runs = decidingRuns(operands.causes, slots);
  const innerCauses = runs.flatMap(({ result }) => (result ? causesOf(result) : []));
  const causes = [...operands.causes, ...innerCauses];
  const results = runs.flatMap(({ result }) => result ?? []);
  const changed = changedObjects([...operands.roots, ...results], source);
  // Of an object that has changed since, a diff or a hint would speak falsely.
  const comparisons = [...operands.comparisons, ...comparisonsAmong(innerCauses)].filter(
    (comparison) =>
      comparison.operands.every(({ secret, value }) => !secret && !changed.has(value)),
  );
  const diffs = comparisons
    .filter(({ operator }) => !runnerDiffs || operator !== site.method)
    .map((comparison) => ({ comparison, lines: diffOf(comparison) }))
    .filter(({ lines }) => lines.length > 0);
  const diffed = new Set(diffs.flatMap(({ comparison }) => comparison.operands));

  const context = { layout, verbose, changed, diffed };
  const { explanation, looksInside } = explainRoots(
    operands.roots,
    (index) => rootPosition(site, operands, index),
    [0, source.length],
    context,
  );
  const record: EvaluationRecord = {
    version: 1,
    message,
    location: file === undefined ? { line, column } : { file, line, column },
    ...explanation,
    elements: runs.map((run) => elementRecord(run, context)),
    diff: diffs.flatMap(({ lines }, index) => (index === 0 ? lines : ['', ...lines])),
    notes: comparisons.flatMap(notesFor),
    hints: [...new Set(hintsFor({ roots: operands.roots, causes, comparisons, diffed }, layout))],
  };
  return { record, looksInside };
}
