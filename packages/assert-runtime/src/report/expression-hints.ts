/**
 * Chooses the hints for a failure. The hints that need the source of an expression are made here,
 * and those that need only two values come from `hints/`.
 */
import type { FailedComparison } from '../evaluation/causes';
import type { Evaluated } from '../evaluation/evaluate';
import { isEquality, meaningOf } from '../evaluation/methods';
import { matchIndex, searchIn, type SearchOperands } from '../evaluation/searches';
import { comparisonHints, listHints, nearSpelling } from '../hints';
import { escapeControls } from '../print';
import { freshPattern } from '../values/builtin-readers';
import { isPromise, kindOfValue } from '../values/kind';
import type { Screen } from './screen';
import { render, type SourceLayout } from './source';

/** What Node, Jest and Vitest say themselves of two objects with equal contents. */
const TOLD_OF_EQUAL_CONTENTS = /"toStrictEqual"|same structure but/;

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
  layout: SourceLayout,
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

function missingAwaitHint({ node }: Evaluated, layout: SourceLayout): string {
  return `\`${render(layout, node.span)}\` is a promise. Is an \`await\` missing?`;
}

function missingPropertyHints(property: Evaluated, layout: SourceLayout): string[] {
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

/** For a search that failed although the pattern matches the text, because of its `lastIndex`. */
function lastIndexHint(search: SearchOperands, layout: SourceLayout): string[] {
  const { node, value } = search.needle;
  if (kindOfValue(value) !== 'regExp' || (matchIndex(search) ?? -1) === -1) return [];
  const flag = /[gy]/.exec(freshPattern(value as object).flags)?.[0];
  if (flag === undefined) return [];
  return [
    `\`${render(layout, node.span)}\` does match this text, but its ${flag} flag made the search start at its \`lastIndex\`.`,
  ];
}

export interface Failure {
  roots: readonly Evaluated[];
  causes: readonly Evaluated[];
  comparisons: readonly FailedComparison[];
  /** The operands in which a diff has found a difference. */
  diffed: ReadonlySet<Evaluated>;
  screen: Screen;
}

export function hintsFor(
  { roots, causes, comparisons, diffed, screen }: Failure,
  layout: SourceLayout,
): string[] {
  // A misspelt property is to blame only where it led to the failure.
  const suspects = causes.length > 0 ? causes : roots;
  const isToldEqual = TOLD_OF_EQUAL_CONTENTS.test(screen.message);
  return [
    ...comparisons.flatMap((comparison) => chainedComparisonHint(comparison, layout)),
    ...comparisons.flatMap(({ meaning, left, right, shouldHold, operands }) =>
      meaning && shouldHold
        ? comparisonHints(meaning, left, right, isToldEqual || diffed.has(operands[0]))
        : [],
    ),
    ...comparisons.flatMap(({ meaning, left, right, shouldHold, by }) =>
      by === 'assertion' && screen.hasDiff && shouldHold && isEquality(meaning)
        ? listHints(left, right)
        : [],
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
