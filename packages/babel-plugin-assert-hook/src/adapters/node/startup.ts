import { readFileSync } from 'node:fs';
import { isDeclaredModule } from '../../packages';

// In earlier releases, any synchronous hook broke `require.cache` in imported CommonJS files.
const FIRST_SOUND_RELEASES: Partial<Record<number, [minor: number, patch: number]>> = {
  22: [22, 3],
  24: [11, 1],
  25: [1, 0],
};

export function hasSoundSyncHooks(): boolean {
  const [major = 0, minor = 0, patch = 0] = process.versions.node.split('.').map(Number);
  const first = FIRST_SOUND_RELEASES[major];
  if (!first) return major > 25;
  return minor === first[0] ? patch >= first[1] : minor > first[0];
}

/** Whether the program is yet to start, and surely does so without loading an ES module. */
export function startsAsCommonJs(): boolean {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
  const hasOtherPreloads = flags.match(/--(import|(experimental-)?loader)\b/g)?.length !== 1;
  const entry = process.argv[1] ?? '';
  if (require.main || hasOtherPreloads || !/\.c?js$/.test(entry)) return false;
  try {
    return !isDeclaredModule(entry) && !/\b(import|export)\b/.test(readFileSync(entry, 'utf8'));
  } catch {
    return false;
  }
}
