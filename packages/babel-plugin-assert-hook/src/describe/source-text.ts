import type { types } from '@babel/core';
import type { Span } from 'assert-runtime/internal';

/** The text of one assertion, and the place of each of its nodes in it. */
export interface SourceText {
  text: string;
  /** If it has several lines, the width of the first one's indentation. */
  indent?: number;
  spanOf: (node: types.Node | types.Comment) => Span | undefined;
}

const LINE_BREAK = /[\n\r\u2028\u2029]/;
const MAX_INDENT = 200;

/** The width of the indentation of the line in which an offset lies. */
function indentAt(code: string, offset: number): number {
  let lineStart = offset;
  while (lineStart > 0 && !LINE_BREAK.test(code.charAt(lineStart - 1))) lineStart--;
  const line = code.slice(lineStart, Math.min(offset, lineStart + MAX_INDENT));
  return line.length - line.replace(/^[ \t]*/, '').length;
}

/** The text of a node as it was typed, unless another tool built the node. */
export function typedText(code: string, { start, end }: types.Node): SourceText | undefined {
  if (!code || start == null || end == null || end > code.length) return undefined;
  const text = code.slice(start, end);
  return {
    text,
    indent: LINE_BREAK.test(text) ? indentAt(code, start) : undefined,
    spanOf: (node) =>
      node.start != null && node.end != null && node.start >= start && node.end <= end
        ? [node.start - start, node.end - start]
        : undefined,
  };
}
