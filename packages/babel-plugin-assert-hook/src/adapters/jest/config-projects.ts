import { statSync } from 'node:fs';
import { load, locate, locateInProject } from '../dependencies';
import type { JestConfig } from './config-transform';

type ProjectEntry = string | JestConfig;

interface JestConfigPackage {
  readInitialOptions?: (
    path: string,
    options: { skipMultipleConfigError: boolean },
  ) => Promise<{ config: JestConfig }>;
}

interface Glob {
  sync: (pattern: string, options: object) => string[];
}

const CONFIG_FILE = /\.([cm]?[jt]s|json)$/;

// A project may lead back to the root config, which must not read its projects again.
let isReading = false;

function locateJestConfig(root: string): string | undefined {
  const running = process.argv[1];
  return (
    locateInProject(root, 'jest', 'jest-cli', 'jest-config') ??
    (running && locate(running, 'jest-config'))
  );
}

/**
 * Replaces the globs and folders among `projects` by the configs that Jest would read from them,
 * with Jest's own tools. A project that needs no change stays a path.
 */
export async function readProjects(
  projects: readonly ProjectEntry[],
  root: string,
  needsNoChange: (project: JestConfig) => boolean,
): Promise<ProjectEntry[]> {
  if (isReading || !projects.some((entry) => typeof entry === 'string')) return [...projects];
  const location = locateJestConfig(root);
  const purpose = 'to read the "projects" of Jest';
  const { readInitialOptions } = load(location, 'jest', purpose) as JestConfigPackage;
  if (!readInitialOptions) {
    throw new Error(
      'assert-hook: withAssertHook needs Jest 29.3 or later for projects that are named by ' +
        'their folders. Call it in the config of each project instead.',
    );
  }
  const glob = load(location && locate(location, 'glob'), 'glob', purpose) as Glob;

  const read: ProjectEntry[] = [];
  isReading = true;
  try {
    for (const entry of projects) {
      const pattern = typeof entry === 'string' && entry.replace('<rootDir>', root);
      const paths = pattern ? glob.sync(pattern, { windowsPathsNoEscape: true }) : [];
      // Jest reports a path that leads nowhere.
      if (paths.length === 0) read.push(entry);
      for (const path of paths) {
        if (!CONFIG_FILE.test(path) && !statSync(path).isDirectory()) continue;
        const { config } = await readInitialOptions(path, { skipMultipleConfigError: true });
        read.push(needsNoChange(config) ? path : config);
      }
    }
  } finally {
    isReading = false;
  }
  return read;
}
