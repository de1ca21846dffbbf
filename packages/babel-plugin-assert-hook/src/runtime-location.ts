import type { BabelFile } from '@babel/core';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { whyNothingToDo } from './file-selection';
import { DEFAULT_RUNTIME, type ResolvedOptions } from './options';

function resolveFrom(filename: string, name: string): string | undefined {
  try {
    return createRequire(filename).resolve(name);
  } catch {
    return undefined;
  }
}

/**
 * The specifier by which a file, run from its own folder, can load the runtime. That is the package
 * name, unless the file's package does not depend on the runtime, as a linked sibling may not. Then
 * it is a relative path.
 */
export function reachableRuntime(runtime: string, filename: string, root: string): string {
  if (runtime.startsWith('.') || resolveFrom(filename, runtime)) return runtime;
  const location =
    resolveFrom(join(root, 'package.json'), runtime) ??
    (runtime === DEFAULT_RUNTIME ? join(__dirname, 'runtime.js') : undefined);
  // The runner may know the name as an alias.
  if (location === undefined) return runtime;
  const path = relative(dirname(filename), location);
  return isAbsolute(path) ? path : `./${path.replaceAll(sep, '/')}`.replace(/^\.\/(?=\.\.\/)/, '');
}

/** Callers of Babel that run a file from its own folder, and never write the output elsewhere. */
const RUNS_IN_PLACE = new Set(['babel-jest', '@babel/register']);

/** The options for one file of the user's own Babel. */
export function withReachableRuntime(
  options: ResolvedOptions,
  { opts, code }: BabelFile,
): ResolvedOptions {
  const { caller, filename, root } = opts;
  if (!filename || !RUNS_IN_PLACE.has(caller?.name ?? '') || !existsSync(filename)) return options;
  if (whyNothingToDo(code, options)) return options;
  return { ...options, runtime: reachableRuntime(options.runtime, filename, root ?? '') };
}
