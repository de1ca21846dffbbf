/**
 * A compiler that makes no source map prints our `catch` blocks over many lines, so that a stack
 * would point far below the failure. Those blocks also tell where the assertions are, and from them
 * the other lines can be counted.
 */
import { basename } from 'node:path';
import { Mappings } from '../../apply/mappings';
import { withInlineMap } from '../source-maps';

const OUR_CATCH = /\bcatch ?\(\$ahError/g;
/** As we write it, the block uses the error on the same line. */
const BROKEN_CATCH = /\bcatch ?\(\$ahError(?!.*\$ahError)/;
/** What a compiler puts on a line of its own as it prints our code. */
const ONLY_OURS = /^\s*(try \{|finally \{|\{|\})$|\$ahError|^\s*var \$ah|\/\*\s*istanbul/;

/** The index of the line of each of our `catch` blocks. */
function catchLines(lines: readonly string[]): number[] {
  return lines.flatMap((line, index) => Array.from(line.matchAll(OUR_CATCH), () => index));
}

/** For each compiled line, that of the source. It is exact for the last line of an assertion. */
function estimateLines(
  compiled: readonly string[],
  source: readonly string[],
): number[] | undefined {
  const [printed, written] = [catchLines(compiled), catchLines(source)];
  if (printed.length !== written.length) return undefined;
  const estimates: number[] = [];
  // The end of the file counts as one more assertion.
  for (const [index, end] of [...printed, compiled.length - 1].entries()) {
    const lowest = written[index - 1] ?? 0;
    let line = written[index] ?? source.length - 1;
    for (let at = end; at > (printed[index - 1] ?? -1); at--) {
      estimates[at] = line;
      if (!ONLY_OURS.test(compiled[at] ?? '')) line = Math.max(line - 1, lowest);
    }
  }
  return estimates;
}

/** Whether a compiler has printed the code anew. One that only edits the text keeps its lines. */
export function isReprinted(code: string): boolean {
  return BROKEN_CATCH.test(code);
}

/** `instrumented` has the lines of the user's file. */
export function withEstimatedMap(code: string, instrumented: string, filename: string): string {
  const [compiled, source] = [code.split('\n'), instrumented.split('\n')];
  const estimates = estimateLines(compiled, source);
  if (!estimates) return code;
  const mappings = new Mappings();
  for (const line of estimates) {
    mappings.add(0, line, Math.max(source[line]?.search(/\S/) ?? 0, 0));
    mappings.endLine();
  }
  const map = { version: 3, sources: [basename(filename)], names: [], mappings: String(mappings) };
  return withInlineMap({ code, map: JSON.stringify(map) });
}
