import { readFileSync } from 'node:fs';
import Module from 'node:module';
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
  format?: string | null;
  source?: string | ArrayBuffer | Uint8Array | null;
}

export function ownScriptAt(url: string): string | undefined {
  const filename = url.startsWith('file:') ? fileURLToPath(url) : undefined;
  return filename !== undefined && isOwnScript(filename) ? filename : undefined;
}

/**
 * The context for the next hook. Node uses its `source` as the file's text, so a compiler that asks
 * Node for the text gets the instrumented one. CommonJS is left to the `require` hook, unless it is
 * TypeScript, which some releases of Node run from this very text.
 */
export function withSource(context: Context, loading: Loading): Context {
  if (context.format === 'commonjs') return context;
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

function textOf({ source }: Loaded): string | undefined {
  if (!source) return undefined;
  return typeof source === 'string' ? source : new TextDecoder().decode(source);
}

export function confirm(loading: Loading, loaded: Loaded): void {
  const { instrumented } = loading;
  const text = instrumented && textOf(loaded);
  if (!text) return;
  // tsx compiles CommonJS here only to find its exports, and then has `require` load it.
  const mayBeRequired = loaded.format?.startsWith('commonjs') && !text.includes(instrumented.code);
  if (!mayBeRequired) loading.confirm(text);
}

/** A file may yet turn out to be CommonJS. Its compilers add extensions to Node's own three. */
function hasNoRequireCompiler(): boolean {
  return Object.keys((Module as unknown as { _extensions: object })._extensions).length <= 3;
}

type NextLoad = (url: string, context: Context) => Loaded;

function loadThrough(loading: Loading, url: string, context: Context, nextLoad: NextLoad): Loaded {
  const passed = withSource(context, loading);
  const release = interceptSyncReads(loading);
  try {
    return nextLoad(url, passed);
  } finally {
    release();
  }
}

/** Node's `load` hook, for releases that can run it on the main thread. */
export function load(url: string, context: Context, nextLoad: NextLoad): Loaded {
  const filename = context.conditions?.includes('require') ? undefined : ownScriptAt(url);
  if (filename === undefined) return nextLoad(url, context);
  // On this thread ts-node hooks only `require`, which is where imported CommonJS ends up too.
  if (!context.format?.startsWith('module') && leaveToTsNode(filename))
    return nextLoad(url, context);
  let loading = new Loading(filename, hasNoRequireCompiler);
  let loaded = loadThrough(loading, url, context, nextLoad);
  const { instrumented } = loading;
  // Node does not tell which other hooks there are. If one compiles the text, it needs a source map.
  // That turns Node's source maps on, so this happens for one file only.
  if (
    instrumented &&
    instrumented.map === undefined &&
    (textOf(loaded) ?? instrumented.code) !== instrumented.code
  ) {
    loading = new Loading(filename);
    loaded = loadThrough(loading, url, context, nextLoad);
  }
  confirm(loading, loaded);
  return loaded;
}
