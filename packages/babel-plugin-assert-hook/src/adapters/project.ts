import { join } from 'node:path';
import { resolveOptions, type Options } from '../options';
import { packagesAround, type Package } from '../packages';

export interface Project {
  /** The folder that files are judged and reported from. */
  root: string;
  options: Options;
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
