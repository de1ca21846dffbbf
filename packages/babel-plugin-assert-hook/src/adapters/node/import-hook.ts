import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { compile, isOwnScript } from './compile';

interface Context {
  format?: string | null;
  conditions?: readonly string[];
  source?: string;
}

function instrumentedText(url: string): string | undefined {
  const filename = url.startsWith('file:') ? fileURLToPath(url) : undefined;
  if (filename === undefined || !isOwnScript(filename)) return undefined;
  let code;
  try {
    code = readFileSync(filename, 'utf8');
  } catch {
    // Another hook may know the file, or else Node reports it.
    return undefined;
  }
  return compile(code, filename);
}

/**
 * Node's `load` hook, both in its thread and out of it. The text goes down the chain, where Node
 * takes it for the file's, so that a compiler such as tsx sees it in either order.
 */
export function load<Result>(
  url: string,
  context: Context,
  nextLoad: (url: string, context: Context) => Result,
): Result {
  const isRequired = context.format === 'commonjs' || context.conditions?.includes('require');
  const source = isRequired ? undefined : instrumentedText(url);
  return nextLoad(url, source === undefined ? context : { ...context, source });
}
