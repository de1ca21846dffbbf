import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Options } from './options';

interface Manifest {
  type?: string;
  version?: string;
  'assert-hook'?: Options;
}

export interface Package {
  directory: string;
  manifest: Manifest;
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
export function packagesAround(directory: string): readonly Package[] {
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
