import { ABSENT } from '../values/placeholders';
import { align, canAlign, rangeSize, type Range } from './align';
import type { Path } from './path';
import { isSame } from './properties';
import {
  differenceOf,
  pairAt,
  compareAgain,
  type Finding,
  type Pair,
  type Search,
  type Verdict,
} from './search';

export interface Sequence {
  length: number;
  at: (index: number) => unknown;
}

interface Sequences {
  left: Sequence;
  right: Sequence;
  path: Path;
  search: Search;
  /** How many items at the start are already known to be equal. */
  start?: number;
}

/** Items in which this much work finds no difference are paired, and compared in full later. */
const QUICK_PROBE_WORK = 100;

function unknownRanges({ left, right, start = 0 }: Sequences): [Range, Range] {
  return [
    { start, end: left.length },
    { start, end: right.length },
  ];
}

function itemPair({ left, right, path }: Sequences, leftIndex?: number, rightIndex?: number): Pair {
  return pairAt(
    path,
    { key: leftIndex ?? rightIndex ?? 0 },
    leftIndex === undefined ? ABSENT : left.at(leftIndex),
    rightIndex === undefined ? ABSENT : right.at(rightIndex),
  );
}

/** Pairs two ranges off by position. What is left of the longer one is extra or missing. */
function* zip(both: Sequences, left: Range, right: Range): Generator<Finding> {
  const shared = Math.min(rangeSize(left), rangeSize(right));
  for (let offset = 0; offset < shared && both.search.spend(1); offset++) {
    const [i, j] = [left.start + offset, right.start + offset];
    if (!isSame(both.left.at(i), both.right.at(j))) yield itemPair(both, i, j);
  }
  for (let i = left.start + shared; i < left.end; i++) {
    yield differenceOf(itemPair(both, i, undefined));
  }
  for (let j = right.start + shared; j < right.end; j++) {
    yield differenceOf(itemPair(both, undefined, j));
  }
}

function quickProbe({ left, right, search }: Sequences, i: number, j: number): Verdict {
  return search.probe(left.at(i), right.at(j), QUICK_PROBE_WORK);
}

function* compareAligned(both: Sequences): Generator<Finding> {
  const [left, right] = unknownRanges(both);
  for (; canAlign(left, right); left.start++, right.start++) {
    const verdict = quickProbe(both, left.start, right.start);
    if (verdict === 'different') break;
    if (verdict === 'unsure') yield itemPair(both, left.start, right.start);
  }
  const match = (i: number, j: number): boolean => quickProbe(both, i, j) !== 'different';
  for (const stretch of align(left, right, match)) yield* zip(both, ...stretch);
}

/** As in `partialDeepStrictEqual`, the right items have to occur on the left in their order. */
function* compareAsSubsequence(both: Sequences): Generator<Finding> {
  const { left, right, search } = both;
  let next = both.start ?? 0;
  for (let j = next; j < right.length; j++) {
    const last = Math.max(next, left.length - (right.length - j));
    let verdict: Verdict = 'different';
    let i = next;
    // A single candidate needs no probe.
    for (; last > next && i <= last; i++) {
      verdict = search.probe(left.at(i), right.at(j));
      if (verdict !== 'different') break;
    }
    // If no candidate matches, a probe is done. The main walk compares with the next item, to show
    // what differs.
    if (verdict === 'different') i = search.isProbe && last > next ? left.length : next;
    if (i >= left.length) yield differenceOf(itemPair(both, undefined, j));
    else if (verdict === 'different') yield itemPair(both, i, j);
    else if (verdict === 'unsure') yield* compareAgain(itemPair(both, i, j), search);
    next = i + 1;
    if (!search.spend(1)) return;
  }
}

export function compareSequences(both: Sequences): Generator<Finding> {
  const { search } = both;
  if (search.options.partial) return compareAsSubsequence(both);
  if (!search.isProbe) return compareAligned(both);
  return zip(both, ...unknownRanges(both));
}
