import type { types } from '@babel/core';
import { countLeading } from './search';

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;

/** The line is counted from 1, and the column from 0. */
export interface LineAndColumn {
  line: number;
  column: number;
}

/** `starts` has the offset at which each line starts. */
export function lineAndColumn(starts: readonly number[], offset: number): LineAndColumn {
  const line = countLeading(starts.length, (index) => (starts[index] as number) <= offset);
  return { line, column: offset - (starts[line - 1] as number) };
}

/** Turns offsets in a text into lines and columns. */
export class Lines {
  private foundStarts: number[] | undefined;

  constructor(private readonly text: string) {}

  /** The offset at which each line starts. */
  get starts(): readonly number[] {
    if (!this.foundStarts) {
      this.foundStarts = [0];
      while (LINE_BREAK.test(this.text)) this.foundStarts.push(LINE_BREAK.lastIndex);
    }
    return this.foundStarts;
  }

  /** Where a node starts. Nothing for one that another tool built. */
  startOf({ loc, start }: types.Node | types.Comment): LineAndColumn | undefined {
    return loc?.start ?? this.at(start);
  }

  endOf({ loc, end }: types.Node): LineAndColumn | undefined {
    return loc?.end ?? this.at(end);
  }

  private at(offset: number | null | undefined): LineAndColumn | undefined {
    return offset == null || !this.text ? undefined : lineAndColumn(this.starts, offset);
  }
}
