import { subscribe } from 'node:diagnostics_channel';
import { readFileSync } from 'node:fs';
import { projectPath } from '../../file-selection';
import { PRAGMA } from '../../pragma';
import type * as Instrumenting from '../instrumenter';
import type * as Notices from '../notices';
import type { Project } from '../project';

const BYPASSED =
  'a "transform" in the Jest config wins over our preset, or "transformIgnorePatterns" matches ' +
  'the file. For the first, remove the preset, and wrap the config in withAssertHook from ' +
  'babel-plugin-assert-hook/jest-config.';

const seen = new Map<string, Project>();

/** Notes that Jest has handed a file to one of our transformers. */
export function noteSeen(filename: string, project: Project): void {
  seen.set(filename, project);
}

function explain(filename: string): void {
  const { tell } = module.require('../notices') as typeof Notices;
  const code = readFileSync(filename, 'utf8');
  const project = seen.get(filename);
  if (project) {
    // The reason is worked out again, because a file that came from the cache was never looked at.
    const { createInstrumenter } = module.require('../instrumenter') as typeof Instrumenting;
    createInstrumenter(project, { notice: tell }).whySkipped(
      code,
      projectPath(project.root, filename),
    );
  } else if (!code.includes(PRAGMA + ' off')) {
    tell(projectPath(process.cwd(), filename), BYPASSED);
  }
}

// The channel leads out of the sandbox, from find-unexplained.ts.
subscribe('assert-hook.unexplained', (filename) => {
  explain(filename as string);
});
