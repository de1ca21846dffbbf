import { diffArrays } from './library';
import { characterBoundary, countOf, CUT } from '../print';
import { excerpt, firstDifference, reveal } from './excerpt';
import type { Labels } from './options';

const CONTEXT_LINES = 2;
const MAX_COMPARED_LINES = 2000;
const MAX_EDITS = 300;
/**
 * How many consecutive changed lines are shown. More would push the other side's lines out of the
 * report.
 */
const MAX_RUN = 8;
const MAX_LINE_LENGTH = 100;

/** Some lines of one side, and the number of the first. */
interface Lines {
  texts: string[];
  first: number;
}

/**
 * Lines that both sides share, or lines of the left side and those that replace them on the right.
 */
type Block = { common: Lines } | { left: Lines; right: Lines };

/** Where the context before `index` starts, as an offset and as a line number. */
function contextStart(text: string, index: number): { offset: number; line: number } {
  const starts = [0];
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < index; at = text.indexOf('\n', at + 1)) {
    if (starts.push(at + 1) > CONTEXT_LINES + 1) {
      starts.shift();
      line++;
    }
  }
  return { offset: starts[0] ?? 0, line };
}

function blocksOf(left: string[], right: string[], first: number): Block[] | undefined {
  const changes = diffArrays(left, right, { maxEditLength: MAX_EDITS });
  if (!changes) return undefined;
  const blocks: Block[] = [];
  let [leftLine, rightLine] = [first, first];
  for (const { added, removed, value } of changes) {
    let block = blocks.at(-1);
    if (!added && !removed) {
      blocks.push({ common: { texts: value, first: leftLine } });
    } else {
      if (!block || 'common' in block) {
        block = { left: { texts: [], first: leftLine }, right: { texts: [], first: rightLine } };
        blocks.push(block);
      }
      block[added ? 'right' : 'left'].texts.push(...value);
    }
    if (!added) leftLine += value.length;
    if (!removed) rightLine += value.length;
  }
  return blocks;
}

/** For texts too unlike to align: what they share at the start, and then the rest of each. */
function unalignedBlocks(left: string[], right: string[], first: number): Block[] {
  let shared = 0;
  while (shared < left.length && left[shared] === right[shared]) shared++;
  const rest = (texts: string[]): Lines => ({ texts: texts.slice(shared), first: first + shared });
  const common = { texts: left.slice(0, shared), first };
  return [{ common }, { left: rest(left), right: rest(right) }];
}

function showWhitespace(piece: string): string {
  return reveal(piece.replaceAll('\t', '⇥').replaceAll('\r', '␍'));
}

function changedText(text: string, other: string | undefined): string {
  const index = other === undefined ? 0 : firstDifference(text, other);
  const shown =
    text.length > MAX_LINE_LENGTH || (other?.length ?? 0) > MAX_LINE_LENGTH
      ? excerpt(text, index, showWhitespace).join('')
      : showWhitespace(text);
  return shown.replace(/ (?=[ ⇥␍]*$)/g, '·');
}

function contextText(text: string): string {
  const start = text.slice(0, characterBoundary(text, MAX_LINE_LENGTH));
  return showWhitespace(start) + (start.length < text.length ? CUT : '');
}

/** The number keeps a line of a compared stack trace from being taken for a frame of the failure. */
function row(sign: string, number: number, width: number, text: string): string {
  return `${sign} ${String(number).padStart(width)} | ${text}`.trimEnd();
}

function runRows(sign: string, run: Lines, facing: Lines, width: number): string[] {
  const shown = run.texts.length > MAX_RUN + 1 ? run.texts.slice(0, MAX_RUN) : run.texts;
  const rows = shown.map((text, n) =>
    row(sign, run.first + n, width, changedText(text, facing.texts[n])),
  );
  const rest = run.texts.length - shown.length;
  return rest > 0 ? [...rows, `${sign} ${CUT} ${countOf(rest, 'more line')}`] : rows;
}

function contextRows(lines: Lines, isFirst: boolean, isLast: boolean, width: number): string[] {
  const { texts, first } = lines;
  const rows = (start: number, end: number): string[] =>
    texts.slice(start, end).map((text, n) => row(' ', first + start + n, width, contextText(text)));
  if (isLast && !isFirst) return rows(0, CONTEXT_LINES);
  if (texts.length <= 2 * CONTEXT_LINES + 1) return rows(0, texts.length);
  return [
    ...rows(0, CONTEXT_LINES),
    `  ${CUT}`,
    ...rows(texts.length - CONTEXT_LINES, texts.length),
  ];
}

function rowsOf(blocks: Block[], width: number): string[] {
  return blocks.flatMap((block, index) =>
    'common' in block
      ? contextRows(block.common, index === 0, index === blocks.length - 1, width)
      : [
          ...runRows('+', block.left, block.right, width),
          ...runRows('-', block.right, block.left, width),
        ],
  );
}

function changedLines(left: string, right: string): string[] {
  const { offset, line } = contextStart(left, firstDifference(left, right));
  const windowOf = (text: string): string[] => text.slice(offset).split('\n', MAX_COMPARED_LINES);
  const [leftLines, rightLines] = [windowOf(left), windowOf(right)];
  const count = Math.max(leftLines.length, rightLines.length);
  const blocks =
    blocksOf(leftLines, rightLines, line) ?? unalignedBlocks(leftLines, rightLines, line);
  const width = String(line + count - 1).length;
  if (count < MAX_COMPARED_LINES) return rowsOf(blocks, width);
  // After an insertion, the two windows end at different lines, which is no change in the texts.
  if (blocks.length > 2 && !('common' in (blocks.at(-1) ?? {}))) blocks.pop();
  return [...rowsOf(blocks, width), `Lines after ${line + count - 1} were not compared.`];
}

/** A line diff, with the whitespace on changed lines made visible. */
export function lineDiff(left: string, right: string, labels: Labels): string[] {
  const [leftBody, rightBody] = [withoutFinalNewline(left), withoutFinalNewline(right)];
  const rows = leftBody === rightBody ? [] : changedLines(leftBody, rightBody);
  if (left.endsWith('\n') === right.endsWith('\n')) return rows;
  return [`Only ${labels[left.endsWith('\n') ? 0 : 1]} ends with a newline.`, ...rows];
}

function withoutFinalNewline(text: string): string {
  return text.endsWith('\n') ? text.slice(0, -1) : text;
}
