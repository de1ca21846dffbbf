import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { debugLog } from '../debug';

const PLUGIN_DIRECTORY = join(__dirname, '..');

export function digest(parts: readonly unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32);
}

let pluginDigest: string | undefined;

/** By its code, since an install from git changes that without changing the version. */
function digestPlugin(): string {
  const hash = createHash('sha256');
  const files = readdirSync(PLUGIN_DIRECTORY, { recursive: true, encoding: 'utf8' });
  for (const file of files.filter((name) => name.endsWith('.js')).sort()) {
    hash.update(readFileSync(join(PLUGIN_DIRECTORY, file)));
  }
  return hash.digest('hex');
}

/** A key for compiled code, which changes with the given parts and with the plugin itself. */
export function cacheKey(...parts: unknown[]): string {
  // The debug log is written while compiling, so a cache would silence it.
  if (debugLog()) return digest([Math.random()]);
  pluginDigest ??= digestPlugin();
  return digest([pluginDigest, ...parts]);
}
