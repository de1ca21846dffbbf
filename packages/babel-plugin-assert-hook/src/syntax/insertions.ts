import { lineAndColumn, type LineAndColumn } from './lines';
import { countLeading } from './search';

/**
 * What instrumenting has inserted into a text, in the order of the text. Each insertion takes three
 * numbers: its offset in the source, its length, and the offset of the code that it stands for, or
 * `NO_ORIGIN`. No insertion holds a line break.
 */
export type Insertions = readonly number[];

/** All that it takes to find the way back from a position in the instrumented text. */
export interface Shifts {
  insertions: Insertions;
  /** Those of the source. */
  lineStarts: readonly number[];
}

export const NO_ORIGIN = -1;
export const NUMBERS_PER_INSERTION = 3;

/** The index of the first insertion at or behind an offset. */
function firstFrom(insertions: Insertions, offset: number): number {
  const isBefore = (nth: number): boolean =>
    (insertions[nth * NUMBERS_PER_INSERTION] as number) < offset;
  return countLeading(insertions.length / NUMBERS_PER_INSERTION, isBefore) * NUMBERS_PER_INSERTION;
}

function sourceOffset(insertions: Insertions, lineStart: number, column: number): number {
  let offset = lineStart + column;
  for (let index = firstFrom(insertions, lineStart); ; index += NUMBERS_PER_INSERTION) {
    const at = insertions[index];
    if (at === undefined || offset < at) return offset;
    offset -= insertions[index + 1] as number;
    const origin = insertions[index + 2] as number;
    if (offset < at) return origin === NO_ORIGIN ? at : origin;
  }
}

/** Where a position of the instrumented text is in the source, unless it is the same there. */
export function sourcePosition(
  { insertions, lineStarts }: Shifts,
  line: number,
  column: number,
): LineAndColumn | undefined {
  const lineStart = lineStarts[line - 1];
  if (lineStart === undefined) return undefined;
  const offset = sourceOffset(insertions, lineStart, column);
  return offset === lineStart + column ? undefined : lineAndColumn(lineStarts, offset);
}
