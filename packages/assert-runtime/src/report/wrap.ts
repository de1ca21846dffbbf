/**
 * Breaks a long piece of source into lines. Each line and each break has a cost, and the cheapest
 * layout wins. A break is cheapest at an outer comma, or between the calls of a chain.
 */
import { characterBoundary } from '../print';
import { depthChange, openQuotes, shortened } from './shorten';

const PER_LINE = 10;
const PER_OPEN_BRACKET = 1;
const BEHIND_A_BRACKET = 2;
const BETWEEN_WORDS = 15;
const ANYWHERE = 30;

function costOfBreak(text: string, offset: number): number {
  const before = text.slice(offset - 2, offset);
  if (/^[,;] $/.test(before) || text.startsWith(').', offset - 1)) return 0;
  if (/([([]|\{ )$/.test(before) && depthChange(text.charAt(offset)) >= 0) return BEHIND_A_BRACKET;
  return before.endsWith(' ') ? BETWEEN_WORDS : ANYWHERE;
}

interface Layout {
  lines: string[];
  cost: number;
}

function brokenIntoLines(text: string, { firstWidth, width }: Space): string[] {
  if (text.length <= firstWidth) return [text];
  const quotes = openQuotes(text.split(''));
  // For each offset, the best layout of the text before it, with the cost of a break there.
  const layouts: Layout[] = [{ lines: [], cost: 0 }];
  for (let end = 1, depth = 0; end <= text.length; end++) {
    let start = end - 1;
    const earliest = end <= firstWidth ? 0 : Math.max(end - width, 1);
    for (let other = start - 1; other >= earliest; other--) {
      if ((layouts[other] as Layout).cost < (layouts[start] as Layout).cost) start = other;
    }
    const isQuoted = quotes[end] !== '';
    if (!isQuoted) depth += depthChange(text.charAt(end - 1));
    const ofBreak = (isQuoted ? ANYWHERE : costOfBreak(text, end)) + depth * PER_OPEN_BRACKET;
    const { lines, cost } = layouts[start] as Layout;
    const line = text.slice(start, end);
    layouts.push({
      lines: [...lines, isQuoted ? line : line.trimEnd()],
      cost: characterBoundary(text, end) === end ? cost + PER_LINE + ofBreak : Infinity,
    });
  }
  return (layouts.at(-1) as Layout).lines;
}

export interface Space {
  /** The width of the first line, and that of the others. */
  firstWidth: number;
  width: number;
  maxLines: number;
}

/** A text that is too long even for all the lines loses its middle. */
export function wrapped(text: string, space: Space, shareOfStart: number): string[] {
  const { firstWidth, width, maxLines } = space;
  // Lines are seldom full, so a text that is no longer than the space may still not fit in it.
  for (let room = firstWidth + (maxLines - 1) * width; ; room -= Math.ceil(width / 8)) {
    const lines = brokenIntoLines(shortened(text, room, shareOfStart), space);
    if (lines.length <= maxLines) return lines;
  }
}
