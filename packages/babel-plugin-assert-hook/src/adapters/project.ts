import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { resolveOptions, type Options } from '../options';

interface Manifest {
  type?: string;
  'assert-hook'?: Options;
}

interface Package {
  directory: string;
  manifest: Manifest;
}

export interface Project {
  /** The folder that files are judged and reported from. */
  root: string;
  options: Options;
}

const packages = new Map<string, readonly Package[]>();

function readPackage(directory: string): Package[] {
  const file = join(directory, 'package.json');
  if (!existsSync(file)) return [];
  try {
    const text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    return [{ directory, manifest: { ...(JSON.parse(text) as Manifest) } }];
  } catch {
    // Node and the runners report a broken manifest if it matters to them.
    return [];
  }
}

/** The packages that contain a folder, the nearest first. */
function packagesAround(directory: string): readonly Package[] {
  let found = packages.get(directory);
  if (!found) {
    const parent = dirname(directory);
    found = [...readPackage(directory), ...(parent === directory ? [] : packagesAround(parent))];
    packages.set(directory, found);
  }
  return found;
}

/** Whether Node takes a file for an ES module without looking at its text. */
export function isDeclaredModule(filename: string): boolean {
  if (/\.[cm][jt]s$/.test(filename)) return /\.m.s$/.test(filename);
  return packagesAround(dirname(filename))[0]?.manifest.type === 'module';
}

function storedOptions(around: readonly Package[]): Options {
  const holder = around.find(({ manifest }) => 'assert-hook' in manifest);
  if (!holder) return {};
  const options = holder.manifest['assert-hook'] ?? {};
  try {
    resolveOptions(options);
  } catch (error) {
    (error as Error).message += ` See "assert-hook" in ${join(holder.directory, 'package.json')}.`;
    throw error;
  }
  return options;
}

/** The project around a folder. Options given to an adapter win over those in package.json. */
export function findProject(directory: string, given: Options = {}): Project {
  const around = packagesAround(directory);
  return {
    root: around[0]?.directory ?? directory,
    options: { ...storedOptions(around), ...given },
  };
}
