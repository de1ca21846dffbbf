import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';

/** The files of this package, whose changes make compiled code stale even within one version. */
export function pluginFiles(directory = join(__dirname, '..')): string[] {
  return readdirSync(directory)
    .sort()
    .flatMap((name) => {
      if (name.endsWith('.js')) return directory + sep + name;
      return name.includes('.') ? [] : pluginFiles(directory + sep + name);
    });
}
