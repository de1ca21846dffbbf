import type * as Babel from '@babel/core';

type ParserPlugins = NonNullable<Babel.ParserOptions['plugins']>;

export const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/;

function parserOptions(filename: string, decorators: ParserPlugins): Babel.ParserOptions {
  const plugins: ParserPlugins = [...decorators, 'decoratorAutoAccessors'];
  if (TYPESCRIPT_FILE.test(filename)) plugins.push('typescript');
  // In a .ts file, `<T>x` is a cast.
  if (!filename.endsWith('ts')) plugins.push('jsx');
  return { plugins, allowReturnOutsideFunction: true, allowUndeclaredExports: true };
}

/** Parses what the usual compilers take, by the file's extension. */
export function parse(
  babel: typeof Babel,
  code: string,
  options: Babel.TransformOptions & { filename: string },
): Babel.ParseResult {
  const parseWith = (...decorators: ParserPlugins): Babel.ParseResult =>
    babel.parseSync(code, {
      ...options,
      parserOpts: parserOptions(options.filename, decorators),
    }) as Babel.ParseResult;
  try {
    return parseWith('decorators-legacy');
  } catch {
    // The two kinds of decorator exclude each other.
    return parseWith('decorators');
  }
}
