/**
 * Describes where two values differ.
 *
 * Two strings are shown around their first difference (`strings.ts`), or line by line (`lines.ts`).
 * Two objects are compared like this:
 *
 * 1. A `Walk` goes through both values depth first. It compares one level at a time, and each level
 *    yields findings: a difference, or a pair of children that is still to be compared.
 * 2. `by-kind.ts` compares a level without running any code of the user's. For assert-fluent, whose
 *    own comparison has run getters already, `with-rules.ts` does it instead.
 * 3. In a list, a Set or a Map, it is not obvious which items belong together. A "probe" finds out:
 *    a smaller walk that only answers equal, different or unsure. `align.ts` uses probes to show an
 *    inserted item as one difference.
 * 4. `render.ts` turns each difference into lines. The walk is lazy, so it ends soon after the
 *    lines are full. It goes on only to count the remaining differences.
 *
 * All of this draws on one budget of work, whose unit is one comparison of two primitives. If the
 * budget runs out, or a getter or a proxy is in the way, the diff says so.
 */
import { currentSettings } from '../config/settings';
import { countOf, CUT, print } from '../print';
import { withoutProxies } from '../values/engine';
import { kindOf } from '../values/kind';
import { liveKindOf } from '../values/live';
import { isObject } from '../values/reflect';
import { CONTENTS } from '../values/table';
import type { DiffOptions, Labels } from './options';
import { pathText } from './path';
import { differenceLines, hasLines, isShort, stringLines } from './render';
import type { Difference } from './search';
import { areNearlyEqual, markedExcerpts } from './strings';
import { MAX_PASSED_OVER, Walk } from './walk';

export { equalContents, equalityOf } from './equality';
export { firstDifference } from './excerpt';
export { areNearlyEqual } from './strings';
export type { DiffOptions } from './options';

/** Enough to reach the end of a million small objects. */
const MAX_WORK = 25_000_000;
/** Once there is something to show, more of it is not worth a long wait. */
const MAX_WORK_AFTER_FIRST = 2_500_000;
const MAX_COUNTED = 1000;
/** The first difference has to fit, however low `maxLength` is. */
const MIN_LENGTH = 1500;
const LEGEND_AND_NOTES = 150;
const LENGTH_PER_DIFFERENCE = 150;

function haveComparableParts(left: unknown, right: unknown, { rules }: DiffOptions): boolean {
  const [leftKind, rightKind] = [left, right].map((value) => {
    if (rules) return liveKindOf(value);
    const target = isObject(value) ? withoutProxies(value) : undefined;
    return target && kindOf(target);
  });
  return leftKind !== undefined && leftKind === rightKind && !CONTENTS[leftKind].isOpaque;
}

function lengthOf(lines: readonly string[]): number {
  return lines.reduce((sum, line) => sum + line.length + 1, 0);
}

/** Whole lines from the top, and always enough of them to reach the first line of each side. */
function clip(lines: string[], maxLength: number): string[] {
  if (lengthOf(lines) <= maxLength) return lines;
  const firstRight = lines.findIndex((line) => line.startsWith('- '));
  let length = 0;
  const kept = lines.filter((line, index) => {
    length += line.length + 1;
    return length <= maxLength || index === firstRight;
  });
  return [...kept, `${CUT} the rest is not shown`];
}

function restLine(differences: Iterator<Difference>, walk: Walk): string {
  let count = 1;
  while (count < MAX_COUNTED && !differences.next().done) count++;
  const isExact = count < MAX_COUNTED && !walk.isExhausted;
  return `${CUT} ${isExact ? '' : 'at least '}${countOf(count, 'more difference')}`;
}

function passedOverLines({ passedOver }: Walk): string[] {
  if (passedOver.length === 0) return [];
  const places = passedOver.map(({ path, obstacle }) =>
    path ? `${pathText(path)} (a ${obstacle})` : `the contents of a ${obstacle}`,
  );
  if (places.length === MAX_PASSED_OVER) places.splice(-1, 1, 'and more');
  return [`Not compared, since that would run your code: ${places.join(', ')}.`];
}

function structureLines(
  left: unknown,
  right: unknown,
  options: DiffOptions,
  labels: Labels,
  maxLength: number,
): string[] {
  const walk = new Walk(options, MAX_WORK);
  const differences = walk.differences(left, right);
  const lines: string[] = [];
  let count = 0;
  for (const difference of differences) {
    const next = differenceLines(difference, labels);
    const isFull = count >= maxLength / LENGTH_PER_DIFFERENCE;
    if (count > 0 && (isFull || lengthOf(lines) + lengthOf(next) > maxLength)) {
      return [...lines, restLine(differences, walk)];
    }
    lines.push(...clip(next, maxLength));
    if (count++ === 0) walk.limit(MAX_WORK_AFTER_FIRST);
  }
  const end = walk.isExhausted ? ['The values are too large to compare to the end.'] : [];
  return [...lines, ...passedOverLines(walk), ...end];
}

function bodyLines(left: unknown, right: unknown, options: DiffOptions, labels: Labels): string[] {
  const maxLength = Math.max(MIN_LENGTH, currentSettings().maxLength * 3) - LEGEND_AND_NOTES;
  if (typeof left === 'string' && typeof right === 'string') {
    if (left === right) return [];
    if (isShort(left) && isShort(right) && !hasLines(left, right)) {
      return areNearlyEqual(left, right) ? markedExcerpts([left, right], '', 'string') : [];
    }
    return clip(stringLines(left, right, '', labels), maxLength);
  }
  const areLongNumbers = typeof left === 'bigint' && typeof right === 'bigint' && !isShort(left);
  // Values that print alike need a diff only for assert-fluent. A plain assertion gets a hint about
  // them.
  const needsTellingApart = options.rules !== undefined && print(left) === print(right);
  if (!areLongNumbers && !needsTellingApart && !haveComparableParts(left, right, options))
    return [];
  return structureLines(left, right, options, labels, maxLength);
}

/** Unindented lines that show where two values differ; none if there is nothing to point at. */
export function describeDifference(
  left: unknown,
  right: unknown,
  options: DiffOptions = {},
): string[] {
  const labels = options.labels ?? ['actual', 'expected'];
  try {
    const lines = bodyLines(left, right, options, labels);
    const hasSides = lines.some((line) => /^[-+] /.test(line));
    return hasSides ? [`+ ${labels[0]}`, `- ${labels[1]}`, ...lines] : lines;
  } catch {
    // Only a proxy that could not be detected throws here. The report is still useful without a
    // diff.
    return [];
  }
}
