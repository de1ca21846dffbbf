/** Prints a mock with each call on a line of its own, so that the odd one can be told from the rest. */
import { mockCalls } from '../values/mocks';
import { showable } from '../values/secrets';
import { printBriefly } from './brief';
import { countOf, CUT } from './fit-text';

const LINE_LENGTH = 110;
const MAX_ARGUMENTS = 4;
/** The title and the closing bracket. */
const FRAME_LINES = 2;

function callText(args: readonly unknown[]): string {
  const shown = args.slice(0, MAX_ARGUMENTS);
  let left = LINE_LENGTH;
  const texts = shown.map((argument, index) => {
    // The first argument mostly tells the calls apart, so it gets a double share.
    const share = index === 0 ? 2 / (shown.length + 1) : 1 / (shown.length - index);
    const text = printBriefly(showable(argument), Math.floor(left * share) - ', '.length);
    left -= text.length + ', '.length;
    return text;
  });
  return `(${[...texts, ...(args.length > shown.length ? [CUT] : [])].join(', ')})`;
}

/** Nothing for anything but a mock with several calls. A call too many is mostly among the last. */
export function printCalls(mock: unknown, maxLines: number): string | undefined {
  const calls = mockCalls(mock) ?? [];
  const room = maxLines - FRAME_LINES;
  if (calls.length < 2 || room < Math.min(calls.length, 3)) return undefined;
  const passed = calls.length > room ? calls.length - room + 1 : 0;
  const lines = [
    ...calls.slice(0, 1).map(callText),
    ...(passed > 0 ? [`${CUT} ${countOf(passed, 'call')}`] : []),
    ...calls.slice(1 + passed).map(callText),
  ];
  return `[Mock: ${countOf(calls.length, 'call')}] [\n  ${lines.join(',\n  ')}\n]`;
}
