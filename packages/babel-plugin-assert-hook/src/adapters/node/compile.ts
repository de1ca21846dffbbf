import { isTestFile } from '../../file-selection';
import { createInstrumenter, type Instrumented } from '../instrumenter';
import { findProject } from '../project';
import type * as Cache from '../disk-cache';
import { isolated } from './isolation';
import { coversWithoutMaps } from './startup';

const COVERAGE_ADVICE =
  "Node's coverage would count the wrong lines of it. Add --enable-source-maps to the command.";

const skipsNonTestFiles = coversWithoutMaps();

const instrumenter = createInstrumenter(findProject(process.cwd()), {
  // Loaded late, since many processes run no file with assertions.
  remember: (job, work) => (module.require('../disk-cache') as typeof Cache).remember(job, work),
  objection: (path) => (skipsNonTestFiles && !isTestFile(path) ? COVERAGE_ADVICE : undefined),
});

// A linked copy of this package looks like the project's own code while we load the rest of it.
let isBusy = false;

export function isOwnScript(filename: string): boolean {
  return !isBusy && instrumenter.isOwnScript(filename);
}

// Node may read a file twice: to tell its format, and to run it.
const compiled = new Map<string, { code: string; needsNoMap: boolean; result?: Instrumented }>();

/** Instruments a file in the process that runs it. */
export function compile(
  code: string,
  filename: string,
  { needsNoMap = false } = {},
): Instrumented | undefined {
  const known = compiled.get(filename);
  if (known?.code === code && known.needsNoMap === needsNoMap) return known.result;
  isBusy = true;
  try {
    const result = isolated(() => instrumenter.instrument(code, filename, { needsNoMap }));
    compiled.set(filename, { code, needsNoMap, result });
    return result;
  } finally {
    isBusy = false;
  }
}
