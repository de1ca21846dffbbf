import { basename } from 'node:path';
import { applyToText } from '../apply/to-text';
import { debugLog } from '../debug';
import { unmoved } from '../emit/relocation';
import { projectPath } from '../file-selection';
import { instrument } from '../instrument';
import { resolveOptions } from '../options';
import { SourceError } from '../syntax/source-error';
import { parse, TYPESCRIPT_FILE } from './parse';
import type { Project } from './project';
import type { Mapped } from './source-maps';

export interface SourceFile {
  code: string;
  filename: string;
  /** Whether it runs as an ES module even if it has no `import` or `export`. */
  isModule: boolean;
}

function withCodeFrame({ message, at }: SourceError, { code, filename }: SourceFile): SyntaxError {
  const { line = 1, column = 0 } = at.loc?.start ?? {};
  const text = code.split(/\r\n?|\n/)[line - 1] ?? '';
  const pointer = `${' '.repeat(String(line).length + 2)} | ${text.slice(0, column).replace(/\S/g, ' ')}^`;
  return new SyntaxError(`${filename}: ${message}\n> ${line} | ${text}\n${pointer}`);
}

/**
 * Instruments a file for another compiler, or for Node, by inserting into its text. Of Babel, this
 * loads only the parser. Returns nothing for a file that is to be handed on untouched.
 */
export function instrumentSource(source: SourceFile, project: Project): Mapped | undefined {
  const { code, filename, isModule } = source;
  const path = projectPath(project.root, filename);
  const options = resolveOptions(project.options);
  const isTyped = TYPESCRIPT_FILE.test(filename);
  try {
    const program = parse(code, filename, isModule);
    const result = instrument(
      { program, code, path, filename, supportsModules: isModule, isTyped },
      options,
    );
    const file = { code, program, name: basename(filename), isTyped };
    return result && applyToText(file, result.header, result.edits(unmoved));
  } catch (error) {
    if (error instanceof SourceError) throw withCodeFrame(error, source);
    // The file may be in a syntax that the user's own compiler knows.
    const [problem] = (error as Error).message.split('\n');
    debugLog(path)?.(`skipped: Babel cannot read it: ${problem ?? ''}`);
    return undefined;
  }
}
