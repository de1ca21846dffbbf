import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { debugLog } from '../debug';
import { pluginFiles } from './plugin-files';

let pluginDigest: string | undefined;

/**
 * Hashes the plugin's contents and not its file times, so that a cache stays valid when the same
 * code is installed again.
 */
function digestPlugin(): string {
  const hash = createHash('sha1');
  for (const file of pluginFiles()) hash.update(readFileSync(file));
  return hash.digest('hex');
}

/** A key for a runner's cache, which changes with the given parts and with the plugin itself. */
export function cacheKey(...parts: unknown[]): string {
  pluginDigest ??= digestPlugin();
  // The debug log is written while compiling, so a cache would silence it.
  const text = JSON.stringify(debugLog() ? Math.random() : [pluginDigest, parts]);
  return createHash('sha1').update(text).digest('hex').slice(0, 32);
}
