import type * as Babel from '@babel/core';
import { debugLog } from '../debug';
import { projectPath } from '../file-selection';
import { resolveOptions } from '../options';
import { load, locate, locateInProject } from './dependencies';
import { headerPlugin } from './header-plugin';
import { parse } from './parse';
import type { Project } from './project';

export interface Source {
  code: string;
  filename: string;
  /** Whether it runs as an ES module even if it has no `import` or `export`. */
  isModule: boolean;
}

export interface Instrumented {
  code: string;
  /** The source map, as JSON. */
  map: string;
}

function loadBabel(root: string): typeof Babel {
  const location = locate(__filename, '@babel/core') ?? locateInProject(root, '@babel/core');
  return load(location, '@babel/core', 'to instrument assertions') as typeof Babel;
}

/** A mistake in a pragma is ours to report. Any other fault may be in syntax that we lack. */
function isOurComplaint(error: unknown): boolean {
  return error instanceof SyntaxError && !('reasonCode' in error);
}

/**
 * Instruments a file for another compiler, or for Node: types, JSX and imports stay as they are.
 * Returns nothing for a file that is to be handed on untouched.
 */
export function instrumentSource(source: Source, project: Project): Instrumented | undefined {
  const { filename, isModule } = source;
  const { root, options } = project;
  const babel = loadBabel(root);
  const settings = {
    filename,
    root,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    highlightCode: false,
    sourceType: isModule ? 'module' : 'unambiguous',
    caller: { name: 'assert-hook', supportsStaticESM: isModule },
  } as const;
  try {
    const ast = parse(babel, source.code, settings);
    const { code, map } = babel.transformFromAstSync(ast, source.code, {
      ...settings,
      plugins: [[require.resolve('..'), options], headerPlugin],
      cloneInputAst: false,
      sourceMaps: true,
      compact: false,
      // Some positions never pass through a source map, such as node:test's "test at".
      retainLines: true,
    }) as Babel.BabelFileResult;
    const isInstrumented = code?.includes(resolveOptions(options).runtime);
    return code && isInstrumented ? { code, map: JSON.stringify(map) } : undefined;
  } catch (error) {
    if (isOurComplaint(error)) throw error;
    const [problem] = (error as Error).message.replace(`${filename}: `, '').split('\n');
    debugLog(projectPath(root, filename))?.(`skipped: Babel cannot read it: ${problem ?? ''}`);
    return undefined;
  }
}
