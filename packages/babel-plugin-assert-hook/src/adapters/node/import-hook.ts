import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isOwnScript } from './compile';
import { isolated } from './isolation';
import { interceptSyncReads, Loading } from './reads';
import { leaveToTsNode } from './ts-node';

export interface Context {
  format?: string | null;
  conditions?: readonly string[];
  source?: string;
}

export interface Loaded {
  source?: string | ArrayBuffer | Uint8Array | null;
}

export function ownScriptAt(url: string): string | undefined {
  const filename = url.startsWith('file:') ? fileURLToPath(url) : undefined;
  return filename !== undefined && isOwnScript(filename) ? filename : undefined;
}

/**
 * The context for the next hook. Node uses its `source` as the file's text, so a compiler that asks
 * Node for the text gets the instrumented one. CommonJS is left to the `require` hook.
 */
export function withSource(context: Context, loading: Loading): Context {
  if (context.format?.startsWith('commonjs')) return context;
  let code;
  try {
    code = isolated(() => readFileSync(loading.filename, 'utf8'));
  } catch {
    // Another hook may know the file, or else Node reports it.
    return context;
  }
  const source = loading.substitute(code);
  return loading.instrumented ? { ...context, source } : context;
}

export function confirm({ instrumented }: Loading, { source }: Loaded): void {
  if (!source) return;
  instrumented?.confirm(typeof source === 'string' ? source : new TextDecoder().decode(source));
}

/** Node's `load` hook, for releases that can run it on the main thread. */
export function load(
  url: string,
  context: Context,
  nextLoad: (url: string, context: Context) => Loaded,
): Loaded {
  const filename = context.conditions?.includes('require') ? undefined : ownScriptAt(url);
  if (filename === undefined) return nextLoad(url, context);
  // On this thread ts-node hooks only `require`, which is where imported CommonJS ends up too.
  if (!context.format?.startsWith('module') && leaveToTsNode(filename))
    return nextLoad(url, context);
  const loading = new Loading(filename);
  const passed = withSource(context, loading);
  const release = interceptSyncReads(loading);
  try {
    const loaded = nextLoad(url, passed);
    confirm(loading, loaded);
    return loaded;
  } finally {
    release();
  }
}
