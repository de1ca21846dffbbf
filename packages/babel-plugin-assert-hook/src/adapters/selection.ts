import { debugLog } from '../debug';
import { DEPENDENCY, projectPath, whyNothingToDo, whyNotSelected } from '../file-selection';
import { resolveOptions } from '../options';
import { PRAGMA } from '../pragma';
import type { Project } from './project';

const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** Tells which files are worth parsing, without loading Babel. */
export interface Selection {
  /** Whether a file is the project's own JavaScript or TypeScript. */
  isOwnScript: (filename: string) => boolean;
  mayAssert: (code: string, filename: string) => boolean;
}

export function createSelection({ root, options }: Project): Selection {
  const resolved = resolveOptions(options);
  return {
    isOwnScript: (filename) =>
      SCRIPT.test(filename) && !DEPENDENCY.test(projectPath(root, filename)),
    mayAssert(code, filename) {
      const path = projectPath(root, filename);
      const reason =
        (code.includes(PRAGMA) ? undefined : whyNotSelected(path, resolved)) ??
        whyNothingToDo(code, resolved);
      if (reason) debugLog(path)?.(`skipped: ${reason}`);
      return !reason;
    },
  };
}
