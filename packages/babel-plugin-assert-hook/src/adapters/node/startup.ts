// In earlier releases, any synchronous hook broke `require.cache` in imported CommonJS files.
const FIRST_WORKING_RELEASES: Partial<Record<number, [minor: number, patch: number]>> = {
  22: [22, 3],
  24: [11, 1],
  25: [1, 0],
};

const [major = 0, minor = 0, patch = 0] = process.versions.node.split('.').map(Number);

export function hasWorkingSyncHooks(): boolean {
  const first = FIRST_WORKING_RELEASES[major];
  if (!first) return major > 25;
  return minor === first[0] ? patch >= first[1] : minor > first[0];
}

/**
 * Whether Node's own loader reads an ES module through the public `fs.promises.readFile`, and the
 * stack can tell us that it is the reader.
 */
export function importsThroughReadFile(): boolean {
  return (major === 20 || (major === 22 && minor <= 12)) && !hasFlag(/--frozen-intrinsics/);
}

function hasFlag(pattern: RegExp): boolean {
  return pattern.test([...process.execArgv, process.env.NODE_OPTIONS].join(' '));
}

function hasLoaded(name: string): boolean {
  const { moduleLoadList } = process as { moduleLoadList?: string[] };
  return moduleLoadList?.includes(`NativeModule ${name}`) ?? false;
}

/** Node runs `--require` in the thread of the loaders too. */
export function isHooksThread(): boolean {
  return hasLoaded('internal/modules/esm/worker');
}

/** Whether another loader has Node load modules in a thread. */
export function hasHooksThread(): boolean {
  return hasLoaded('internal/modules/esm/hooks') || hasFlag(/--(experimental-)?loader\b/);
}

/** Whether something besides stack traces has to find its way back from a file's instrumented text. */
export function hasUseForSourceMap(): boolean {
  const { env, sourceMapsEnabled } = process;
  const isDebugged = hasLoaded('inspector') || hasFlag(/--inspect(-brk|-wait)?(?![\w-])/);
  return sourceMapsEnabled || isDebugged || !!env.NODE_V8_COVERAGE;
}

/** Whether Node's test runner measures coverage for a user who has not asked for source maps. */
export function coversWithoutMaps(): boolean {
  // The runner hands its child processes this variable, and not its flag.
  const isCovered =
    /[\\/]node-coverage-\w+$/.test(process.env.NODE_V8_COVERAGE ?? '') ||
    hasFlag(/--experimental-test-coverage\b/);
  return isCovered && !hasFlag(/--enable-source-maps\b/);
}
