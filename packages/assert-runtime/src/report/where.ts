/**
 * Prints the `where` lines: the values that the steps show by name, mostly because they are too
 * long.
 */
import { receiverOf } from '../evaluation/evaluate';
import { isPath } from '../evaluation/names';
import type { WhereLine } from '../format/record';
import { print, printBriefly, printCalls, printData, printIfShort, type Topic } from '../print';
import { kindOfValue } from '../values/kind';
import { mockCalls } from '../values/mocks';
import { inlineText, innermostFirst, type DisplayContext, type DisplayNode } from './display';
import { shortened } from './shorten';

export const MAX_LINE_LENGTH = 120;
const MIN_LABEL_LENGTH = 24;
/** The lines that all these values may take together. With the note about a cut, that makes ten. */
const MAX_LINES = 9;
/** Less than this leaves no line between an array's brackets. */
const MIN_BLOCK_LINES = 3;
const MAX_ARGUMENT_LINES = 5;
const MAX_VALUES = 5;
/** Marks a value that may have changed since the moment that it is shown for. */
const NOW = ' (now)';

export interface PrintedValues {
  /** Every value that stays by name. */
  all: WhereLine[];
  /** Those that the reader has not seen yet. */
  unseen: WhereLine[];
  isCut: boolean;
}

/**
 * The shortest label that a value can get, which tells how much of the line is left for the value.
 */
export function shortestLabel(source: string, changed = false): string {
  return `where ${shortened(source, MIN_LABEL_LENGTH)} = ${changed ? NOW : ''}`;
}

/** `where source = value`, with as much of the source as the value leaves room for. */
export function valueLine(word: 'where' | 'for', { source, value, changed }: WhereLine): string {
  const rest = ` = ${value}${changed ? NOW : ''}`;
  const room = MAX_LINE_LENGTH - `  ${word} `.length - rest.split('\n', 1).join('').length;
  return `${word} ${shortened(source, Math.max(room, MIN_LABEL_LENGTH))}${rest}`;
}

/** What is left of one line behind `label`. */
export function widthBehind(label: string): number {
  return MAX_LINE_LENGTH - '  '.length - label.length;
}

/** A value in what is left of one line behind `label`. */
export function printOnLine(
  value: unknown,
  label: string,
  verbose: boolean,
  topic?: Topic,
): string {
  if (verbose) return print(value, { multiline: true });
  return printBriefly(value, widthBehind(label), topic);
}

/**
 * A short list from which the compared value was computed. One line would show its first item, and
 * any other may be the one that decided.
 */
function wholeList(list: unknown, label: string, maxLines: number): string | undefined {
  if (printIfShort(list, widthBehind(label)) !== undefined) return undefined;
  const { text, isCut } = printData(list, { maxLines: Math.min(maxLines, MAX_ARGUMENT_LINES) });
  const fits = !isCut && text.split('\n').every((line) => line.length < MAX_LINE_LENGTH - 2);
  return fits ? text : undefined;
}

/** The calls of a mock, each on its own line, if one line would cut them. */
function listedCalls(mock: unknown, label: string, maxLines: number): string | undefined {
  if (!mockCalls(mock) || printIfShort(mock, widthBehind(label)) !== undefined) return undefined;
  return printCalls(mock, maxLines);
}

function withoutTwins(lines: WhereLine[]): WhereLine[] {
  return [...new Map(lines.map((line) => [`${line.source} = ${line.value}`, line])).values()];
}

/** Shares out the lines. If the values all fit whole, each takes as many as it needs. */
function linesForEach(data: readonly unknown[], room: number): number {
  if (data.length <= 1) return room;
  const share = Math.max(Math.floor(room / data.length), MIN_BLOCK_LINES);
  // Finding the cut of a large value takes long, and is of no use here.
  if (data.some((value) => !printIfShort(value, room * MAX_LINE_LENGTH))) return share;
  const wholes = data.map((value) => printData(value, { maxLines: room }));
  const need = wholes.reduce((sum, { text }) => sum + text.split('\n').length, 0);
  const allFit = need <= room && !wholes.some(({ isCut }) => isCut);
  return allFit ? room : share;
}

/** `linesTaken` counts the lines of source and steps beyond one each. */
export function printValues(
  roots: readonly DisplayNode[],
  context: DisplayContext,
  linesTaken: number,
): PrintedValues {
  const { verbose, onScreen, focus, topic } = context;
  const named = roots.flatMap(innermostFirst).filter(({ byName }) => byName);
  const unseen = named.filter(({ part }) => !onScreen.has(part));
  // In a long chain of calls, the last values are the nearest to the failure.
  const shown = verbose ? unseen : unseen.slice(-MAX_VALUES);
  const data = new Set(
    shown.filter(({ byName }) => byName === 'data').map(({ part }) => part.value),
  );
  const background = shown.filter(({ byName }) => byName !== 'data');
  const room = Math.max(MAX_LINES - linesTaken - background.length, MIN_BLOCK_LINES);
  const maxLines = verbose ? Infinity : linesForEach([...data], room);
  // Among more values there is no room for it.
  const list =
    shown.length <= 2
      ? shown.findLast(
          ({ byName, part }) =>
            byName === 'argument' && (shown.length === 1 || kindOfValue(part.value) === 'array'),
        )
      : undefined;
  let isCut = shown.length < unseen.length;

  const printNode = (node: DisplayNode): string => {
    const { part, source, byName } = node;
    const short = inlineText(part);
    if (byName === 'data') {
      const data = printData(part.value, {
        maxLines,
        focus: focus.get(part),
        keepsEnds: node.isCounted,
      });
      isCut ||= data.isCut && shown.includes(node);
      return data.text;
    }
    if (short !== undefined) return short;
    const label = shortestLabel(source, node.mayHaveChanged);
    const isTested = !verbose && node === roots[0] && shown.length === 1;
    return (
      (isTested ? listedCalls(part.value, label, room) : undefined) ??
      (node === list && !verbose ? wholeList(part.value, label, maxLines) : undefined) ??
      printOnLine(part.value, label, verbose, { ...topic, key: focus.get(part) })
    );
  };
  const texts = new Map(named.map((node) => [node, printNode(node)]));
  const linesOf = (nodes: DisplayNode[]): WhereLine[] =>
    withoutTwins(
      nodes.map((node) => ({
        source: node.source,
        value: texts.get(node) ?? '',
        changed: node.mayHaveChanged === true,
      })),
    );
  // In a chain, a step that changes nothing that is printed would repeat the line before it.
  const isRepeated = (node: DisplayNode): boolean =>
    shown.some(
      (next) =>
        receiverOf(next.part) === node.part &&
        !isPath(node.part) &&
        texts.get(next) === texts.get(node),
    );
  return { all: linesOf(named), unseen: linesOf(shown.filter((node) => !isRepeated(node))), isCut };
}
