import { isTestFile } from '../../file-selection';
import type { Tracing } from '../instrument-source';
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

function undisturbed<Result>(work: () => Result): Result {
  isBusy = true;
  try {
    return isolated(work);
  } finally {
    isBusy = false;
  }
}

interface Known {
  code: string;
  isSelected: boolean;
  tracing?: Tracing;
  result?: Instrumented;
}

// Node may read a file twice: to tell its format, and to run it.
const files = new Map<string, Known>();

/**
 * Instruments a file in the process that runs it. Choosing the tracing may take a look at the stack,
 * so it is done only for a file that is selected.
 */
export function compile(
  code: string,
  filename: string,
  chooseTracing: () => Tracing,
): Instrumented | undefined {
  let known = files.get(filename);
  if (known?.code !== code) {
    const isSelected = undisturbed(() => instrumenter.selects(code, filename));
    files.set(filename, (known = { code, isSelected }));
  }
  if (!known.isSelected) return undefined;
  const tracing = chooseTracing();
  if (known.tracing !== tracing) {
    known.result = undisturbed(() => instrumenter.rewrite(code, filename, { tracing }));
    known.tracing = tracing;
  }
  return known.result;
}
