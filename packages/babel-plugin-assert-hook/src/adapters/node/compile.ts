import { isDeclaredModule } from '../../packages';
import { withInlineMap } from '../inline-map';
import { findProject } from '../project';
import { createSelection } from '../selection';
import type * as Cache from './cache';

const project = findProject(process.cwd());
const selection = createSelection(project);

export const { isOwnScript } = selection;

// A linked copy of this package looks like the project's own code while Babel loads it.
let isBusy = false;

/** The instrumented text of a file, or nothing if it is to run as it is. */
export function compile(code: string, filename: string): string | undefined {
  if (isBusy || !selection.mayAssert(code, filename)) return undefined;
  isBusy = true;
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- many processes never need it
    const { instrumentCached } = require('./cache') as typeof Cache;
    const result = instrumentCached(
      { code, filename, isModule: isDeclaredModule(filename) },
      project,
    );
    return result && withInlineMap(result.code, result.map);
  } finally {
    isBusy = false;
  }
}
