import { basename } from 'node:path';
import { sourceMapOf } from '../apply/source-map';
import { applyToText } from '../apply/to-text';
import { unmoved } from '../emit/relocation';
import { projectPath } from '../file-selection';
import { instrument } from '../instrument';
import { resolveOptions } from '../options';
import type { Shifts } from '../syntax/insertions';
import { Lines } from '../syntax/lines';
import { SourceError } from '../syntax/source-error';
import { parse, TYPESCRIPT_FILE } from './parse';
import type { Project } from './project';

/** Shifts cost far less than a source map, but serve only for stack traces. */
export type Tracing = 'map' | 'shifts' | 'both';

export interface SourceFile {
  code: string;
  filename: string;
  /** Whether it runs as an ES module even if it has no `import` or `export`. */
  isModule: boolean;
  /** How positions are to be traced back to the source. By default, with a source map. */
  tracing?: Tracing;
}

export interface Output {
  code: string;
  /** The source map, as JSON. */
  map?: string;
  /** `Shifts` as JSON, by which a stack trace can be corrected without the source map. */
  shifts?: string;
}

export interface Compiled {
  /** Missing for a file that is to be handed on untouched. */
  result?: Output;
  /** Why the file could not be instrumented. */
  problem?: string;
}

function withCodeFrame({ message, at }: SourceError, { code, filename }: SourceFile): SyntaxError {
  const { line = 1, column = 0 } = new Lines(code).startOf(at) ?? {};
  const text = code.split(/\r\n?|\n/)[line - 1] ?? '';
  const pointer = `${' '.repeat(String(line).length + 2)} | ${text.slice(0, column).replace(/\S/g, ' ')}^`;
  return new SyntaxError(`${filename}: ${message}\n> ${line} | ${text}\n${pointer}`);
}

/**
 * Instruments a file for another compiler, or for Node, by inserting into its text. That needs a
 * parser, and nothing else of Babel.
 */
export function instrumentSource(source: SourceFile, project: Project, mapText?: string): Compiled {
  const { code, filename, isModule, tracing = 'map' } = source;
  const path = projectPath(project.root, filename);
  const options = resolveOptions(project.options);
  const isTyped = TYPESCRIPT_FILE.test(filename);
  const inputMap = mapText === undefined ? undefined : { read: () => mapText, root: project.root };
  const lines = new Lines(code);
  try {
    const program = parse(code, filename, isModule);
    const result = instrument(
      { program, code, lines, path, inputMap, filename, supportsModules: isModule, isTyped },
      options,
    );
    if (!result) return {};
    const text = applyToText({ code, program, isTyped }, result.header, result.edits(unmoved));
    const { insertions } = text;
    const output: Output = { code: text.code };
    if (tracing !== 'shifts')
      output.map = sourceMapOf({ code, lines, name: basename(filename) }, insertions);
    if (tracing !== 'map')
      output.shifts = JSON.stringify({ insertions, lineStarts: lines.starts } satisfies Shifts);
    return { result: output };
  } catch (error) {
    if (error instanceof SourceError) throw withCodeFrame(error, source);
    // The file may be in a syntax that the user's own compiler knows.
    return { problem: `Babel cannot read it: ${(error as Error).message.split('\n', 1).join('')}` };
  }
}
