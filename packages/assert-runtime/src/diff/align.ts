import { diffArrays } from './library';

/** From `start` up to, but not including, `end`. */
export interface Range {
  start: number;
  end: number;
}

/** A range of the left list, and the range of the right list that it is compared with. */
type Stretch = [left: Range, right: Range];

/** Whether the item at a left index belongs with the item at a right index. */
type Match = (i: number, j: number) => boolean;

/** How far past the first difference insertions are looked for. */
const WINDOW = 5000;
const MAX_EDITS = 200;

export function rangeSize({ start, end }: Range): number {
  return end - start;
}

/** With no items on one side, or one on each, there is nothing to choose. */
export function canAlign(left: Range, right: Range): boolean {
  return rangeSize(left) > 0 && rangeSize(right) > 0 && rangeSize(left) + rangeSize(right) > 2;
}

function indexesOf(range: Range): number[] {
  return Array.from({ length: Math.min(rangeSize(range), WINDOW) }, (_, n) => range.start + n);
}

function shortestEdit(left: Range, right: Range, match: Match): Stretch[] | undefined {
  const options = { comparator: match, maxEditLength: MAX_EDITS };
  const changes = diffArrays(indexesOf(left), indexesOf(right), options);
  if (!changes) return undefined;
  const stretches: Stretch[] = [];
  let from = { i: left.start, j: right.start };
  let to = from;
  function closeStretch(): void {
    stretches.push([
      { start: from.i, end: to.i },
      { start: from.j, end: to.j },
    ]);
    from = to;
  }
  for (const { added, removed, count } of changes) {
    const isCommon = !added && !removed;
    if (isCommon) closeStretch();
    to = { i: added ? to.i : to.i + count, j: removed ? to.j : to.j + count };
    if (isCommon) closeStretch();
  }
  // The last stretch also takes what lies beyond the window.
  to = { i: left.end, j: right.end };
  closeStretch();
  return stretches;
}

/**
 * The fallback when there are too many edits: assumes one run of items was inserted or deleted at
 * the start.
 */
function singleRun(left: Range, right: Range): Stretch[] {
  const shared = Math.min(rangeSize(left), rangeSize(right));
  const [i, j] = [left.end - shared, right.end - shared];
  return [
    [
      { start: left.start, end: i },
      { start: right.start, end: j },
    ],
    [
      { start: i, end: left.end },
      { start: j, end: right.end },
    ],
  ];
}

function countChanges(stretches: Stretch[], match: Match): number {
  let changes = 0;
  for (const [left, right] of stretches) {
    const shared = Math.min(rangeSize(left), rangeSize(right), WINDOW);
    changes += Math.abs(rangeSize(left) - rangeSize(right));
    for (let n = 0; n < shared; n++) if (!match(left.start + n, right.start + n)) changes++;
  }
  return changes;
}

/**
 * Splits two ranges into stretches that are each compared by position, so that an insertion does
 * not look like a change to every item after it. If that gives no fewer changes than plain
 * comparison by position, the plain one is used, since it is easier to read.
 */
export function align(left: Range, right: Range, match: Match): Stretch[] {
  const positional: Stretch[] = [[left, right]];
  if (!canAlign(left, right)) return positional;
  const shifted = shortestEdit(left, right, match) ?? singleRun(left, right);
  return countChanges(shifted, match) < countChanges(positional, match) ? shifted : positional;
}
