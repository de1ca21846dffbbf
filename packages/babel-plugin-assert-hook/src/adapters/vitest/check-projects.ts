import { listsPlugin } from './projects';

interface TestProject {
  name: string;
  vite: { config: { plugins: readonly unknown[] } };
  vitest: { projects: readonly TestProject[] };
}

const checked = new WeakSet();

/** A global set-up, which is the first place from which the root config can see all projects. */
function checkProjects({ vitest }: TestProject): void {
  // A project that extends the root config runs this again.
  if (checked.has(vitest)) return;
  checked.add(vitest);
  const missing = vitest.projects.filter(({ vite }) => !listsPlugin(vite.config.plugins));
  if (missing.length === 0) return;
  process.stderr.write(
    `assert-hook: failures in ${missing.map(({ name }) => `"${name}"`).join(', ')} have no steps, ` +
      'because a Vitest project in a folder does not inherit the plugins of the root config. ' +
      'Add assertHook() to the plugins of its own config.\n',
  );
}

export = checkProjects;
