import type * as Parser from '@babel/parser';
import type { Node } from '../syntax/place';

export const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/;

/** Parses what the usual compilers take, by the file's extension. */
export function parse(
  code: string,
  filename: string,
  isModule: boolean,
): Extract<Node, { type: 'Program' }> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- the Jest preset does without it
  const parser = require('@babel/parser') as typeof Parser;
  const parseWith = (decorators: Parser.ParserPlugin): ReturnType<typeof parse> => {
    const plugins: Parser.ParserPlugin[] = [decorators, 'decoratorAutoAccessors'];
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
