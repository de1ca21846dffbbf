import { sharedState } from '../config/state';
import type { FailedComparison } from '../evaluation/causes';
import type { Evaluated } from '../evaluation/evaluate';
import { meaningOf } from '../evaluation/methods';
import { matchIndex, searchIn, type SearchOperands } from '../evaluation/searches';
import { comparisonHints, nearSpelling } from '../hints';
import { escapeControls, print } from '../print';
import { freshPattern } from '../values/contents';
import { isPromise, kindOfValue } from '../values/kind';
import { render, type Layout } from './source';

const MAX_NOTES = 40;

function isOrdering(operator: string): boolean {
  return meaningOf(operator)?.asks === 'order';
}

/** The parts of an expression, except for the `a.b` of `a.b ?? c`, which may well be missing. */
function* requiredParts(evaluated: Evaluated): Generator<Evaluated> {
  yield evaluated;
  const hasFallback = evaluated.node.operator === '??' || evaluated.node.operator === '||';
  for (const child of evaluated.children.slice(hasFallback ? 1 : 0)) yield* requiredParts(child);
}

/** `a < b < c` compares a boolean with `c`. */
function chainedComparisonHint(
  { operator, operands: [left, right] }: FailedComparison,
  layout: Layout,
): string[] {
  const { kind, operator: inner = '', outer, span } = left.node;
  const middle = left.children[1]?.node;
  const isChained = kind === 'comparison' && isOrdering(inner) && isOrdering(operator);
  if (!isChained || outer || !middle) return [];
  const second = render(layout, [
    (middle.outer ?? middle.span)[0],
    (right.node.outer ?? right.node.span)[1],
  ]);
  return [`Comparisons do not chain. Write \`${render(layout, span)} && ${second}\`.`];
}

function missingAwaitHint({ node }: Evaluated, layout: Layout): string {
  return `\`${render(layout, node.span)}\` is a promise. Is an \`await\` missing?`;
}

function missingPropertyHints(property: Evaluated, layout: Layout): string[] {
  const { node, known, value, children } = property;
  const [owner, key] = children;
  if (node.kind !== 'property' || !known || value !== undefined || !owner?.known) return [];
  if (isPromise(owner.value)) return [missingAwaitHint(owner, layout)];
  const name = key ? key.value : node.name;
  const near = typeof name === 'string' && name ? nearSpelling(owner.value, name) : undefined;
  if (near === undefined) return [];
  const ownerSource = render(layout, owner.node.span);
  return [`\`${ownerSource}\` has no property \`${String(name)}\`. Did you mean \`${near}\`?`];
}

/** A search that failed, of a text that the pattern does match. */
function lastIndexHint(search: SearchOperands, layout: Layout): string[] {
  const { node, value } = search.needle;
  if (kindOfValue(value) !== 'regExp' || (matchIndex(search) ?? -1) === -1) return [];
  const flag = /[gy]/.exec(freshPattern(value as object).flags)?.[0];
  if (flag === undefined) return [];
  return [
    `\`${render(layout, node.span)}\` matches from the start, but with the ${flag} flag it went on from its \`lastIndex\`.`,
  ];
}

export interface Failure {
  roots: readonly Evaluated[];
  causes: readonly Evaluated[];
  comparisons: readonly FailedComparison[];
  /** The operands in which a diff has found a difference. */
  diffed: ReadonlySet<Evaluated>;
}

export function hintsFor(
  { roots, causes, comparisons, diffed }: Failure,
  layout: Layout,
): string[] {
  // A misspelt property is to blame only where it led to the failure.
  const suspects = causes.length > 0 ? causes : roots;
  return [
    ...comparisons.flatMap((comparison) => chainedComparisonHint(comparison, layout)),
    ...comparisons.flatMap(({ meaning, left, right, shouldHold, operands }) =>
      meaning && shouldHold ? comparisonHints(meaning, left, right, diffed.has(operands[0])) : [],
    ),
    ...[
      ...causes.flatMap((cause) => (cause.value ? [] : (searchIn(cause) ?? []))),
      ...comparisons
        .filter(({ operator }) => operator === 'match')
        .map(({ operands: [haystack, needle] }) => ({ haystack, needle })),
    ].flatMap((search) => lastIndexHint(search, layout)),
    ...causes
      .filter(({ value }) => isPromise(value))
      .map((cause) => missingAwaitHint(cause, layout)),
    ...suspects
      .flatMap((suspect) => [...requiredParts(suspect)])
      .flatMap((evaluated) => missingPropertyHints(evaluated, layout)),
  ].map(escapeControls);
}

/** The lines of the user's explainers. One that throws is named, and the report goes on. */
export function notesFor({ operator, left, right }: FailedComparison): string[] {
  return sharedState().explainers.flatMap((explain) => {
    try {
      const lines: unknown[] = [explain({ operator, left, right })].flat().slice(0, MAX_NOTES);
      return lines.filter((line) => typeof line === 'string').flatMap((line) => line.split('\n'));
    } catch (error) {
      return [`(an explainer threw ${print(error, { maxLength: 200 })})`];
    }
  });
}
