import { join } from 'node:path';
import { resolveOptions, type Options } from '../options';
import { packagesAround, type Package } from '../packages';

export interface Project {
  /** The folder that files are judged and reported from. */
  root: string;
  options: Options;
}

function storedOptions(holder: Package): Options {
  const options = holder.manifest['assert-hook'] ?? {};
  try {
    resolveOptions(options);
  } catch (error) {
    (error as Error).message += ` See "assert-hook" in ${join(holder.directory, 'package.json')}.`;
    throw error;
  }
  return options;
}

export function hasGlobs({ files = [] }: Options): boolean {
  return [files].flat().some((item) => !['tests', 'pragma', 'all'].includes(item));
}

/** The project around a folder. Options given to an adapter win over those in package.json. */
export function findProject(directory: string, given: Options = {}): Project {
  const around = packagesAround(directory);
  const holder = around.find(({ manifest }) => 'assert-hook' in manifest);
  const stored = holder ? storedOptions(holder) : {};
  // Globs are relative to the package.json that holds them, from whichever package tests are run.
  const owner = given.files === undefined && hasGlobs(stored) ? holder : around[0];
  return { root: owner?.directory ?? directory, options: { ...stored, ...given } };
}
