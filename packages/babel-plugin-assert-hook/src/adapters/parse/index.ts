import type { types } from '@babel/core';
import type * as BabelParser from '@babel/parser';
import type * as Meriyah from 'meriyah';
import { dirname, join } from 'node:path';
import { fromEstree } from './estree';

export const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/;

let meriyah: typeof Meriyah | undefined;

/** Its name would lead to its ES module, whose loading would go through the user's loaders. */
function loadMeriyah(): typeof Meriyah {
  const file = join(dirname(require.resolve('meriyah')), 'meriyah.cjs');
  return module.require(file) as typeof Meriyah;
}

function parseStandard(code: string, sourceType: 'module' | 'commonjs'): types.Program | undefined {
  const comments: Meriyah.ESTree.Comment[] = [];
  try {
    meriyah ??= loadMeriyah();
    const program = meriyah.parse(code, {
      sourceType,
      ranges: { start: true, end: true },
      preserveParens: true,
      onComment: comments,
      validateRegex: false,
      webcompat: true,
    });
    return fromEstree(program, comments, code);
  } catch {
    return undefined;
  }
}

/** Meriyah takes half the time of Babel's parser in a new process, but knows no TypeScript. */
export function parseQuickly(code: string, isModule: boolean): types.Program | undefined {
  const script = isModule ? undefined : parseStandard(code, 'commonjs');
  if (script) return script;
  const program = parseStandard(code, 'module');
  // If it has no syntax of modules and yet is no script, that is because of its `await`.
  if (program) program.extra = { topLevelAwait: !isModule };
  return program;
}

/** Parses what the usual compilers take, by the file's extension. */
export function parseWithBabel(code: string, filename: string, isModule: boolean): types.Program {
  const parser = module.require('@babel/parser') as typeof BabelParser;
  const parseWith = (decorators: BabelParser.ParserPlugin): types.Program => {
    const plugins: BabelParser.ParserPlugin[] = [decorators, 'decoratorAutoAccessors'];
    if (TYPESCRIPT_FILE.test(filename)) plugins.push('typescript');
    // In a .ts file, `<T>x` is a cast.
    if (!filename.endsWith('ts')) plugins.push('jsx');
    return parser.parse(code, {
      plugins,
      sourceType: isModule ? 'module' : 'unambiguous',
      allowReturnOutsideFunction: true,
      allowUndeclaredExports: true,
    }).program;
  };
  try {
    return parseWith('decorators-legacy');
  } catch {
    // The two kinds of decorator exclude each other.
    return parseWith('decorators');
  }
}

export function parse(code: string, filename: string, isModule: boolean): types.Program {
  const isPlain = /\.[cm]?js$/.test(filename);
  return (
    (isPlain ? parseQuickly(code, isModule) : undefined) ?? parseWithBabel(code, filename, isModule)
  );
}
