import { createRequire } from 'node:module';
import { join } from 'node:path';

/**
 * Where a package is, as seen from a file. With several names, each is looked up from the one
 * before it, which reaches the dependencies of dependencies under pnpm too.
 */
export function locate(from: string, ...names: string[]): string | undefined {
  try {
    return names.reduce((parent, name) => createRequire(parent).resolve(name), from);
  } catch {
    return undefined;
  }
}

export function locateInProject(root: string, ...names: string[]): string | undefined {
  return locate(join(root, 'package.json'), ...names);
}

/** Loads what `locate` found, or says what to install. */
export function load(location: string | undefined, name: string, purpose: string): unknown {
  if (location !== undefined) return createRequire(__filename)(location);
  throw new Error(
    `assert-hook: cannot find ${name}, which is needed ${purpose}. ` +
      `Install it with "npm install --save-dev ${name}".`,
  );
}
