import type { types } from '@babel/core';
import type { Span } from 'assert-runtime/internal';

/** The text of one assertion, and the place of each of its nodes in it. */
export interface SourceText {
  text: string;
  /** If it has several lines, the width of the first one's indentation. */
  indent?: number;
  spanOf: (node: types.Node | types.Comment) => Span | undefined;
}

function indentAt(code: string, offset: number, column: number): number {
  const line = code.slice(offset - column, offset - column + Math.min(column, 200));
  return line.length - line.replace(/^[ \t]*/, '').length;
}

/** The text of a node as it was typed, unless another tool built the node. */
export function typedText(code: string, { start, end, loc }: types.Node): SourceText | undefined {
  if (!code || start == null || end == null || end > code.length) return undefined;
  return {
    text: code.slice(start, end),
    indent:
      loc && loc.end.line > loc.start.line ? indentAt(code, start, loc.start.column) : undefined,
    spanOf: (node) =>
      node.start != null && node.end != null && node.start >= start && node.end <= end
        ? [node.start - start, node.end - start]
        : undefined,
  };
}
