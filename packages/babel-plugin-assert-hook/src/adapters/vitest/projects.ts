interface InlineProject {
  extends?: string | boolean;
  plugins?: unknown[];
}

type ProjectEntry = string | InlineProject | Promise<InlineProject> | ProjectFactory;
type ProjectFactory = (env: unknown) => InlineProject | Promise<InlineProject>;

export interface TestConfig {
  projects?: ProjectEntry[];
  globalSetup?: string | string[];
}

export function listsPlugin(plugins: readonly unknown[] = []): boolean {
  return plugins
    .flat(Infinity)
    .some((plugin) => (plugin as { name?: string } | null | undefined)?.name === 'assert-hook');
}

/**
 * Vitest's projects do not inherit the plugins of the root config. Those written in it get ours
 * here. One in a folder has a config that we never see, so the user is told of it.
 */
export function addPluginToProjects(
  test: TestConfig | undefined,
  createPlugin: () => object,
): void {
  if (!Array.isArray(test?.projects)) return;
  const withPlugin = (project: InlineProject): InlineProject =>
    project.extends === true || listsPlugin(project.plugins)
      ? project
      : { ...project, plugins: [...(project.plugins ?? []), createPlugin()] };
  const hasFolders = test.projects.some((entry) => typeof entry === 'string');
  test.projects = test.projects.map((entry) => {
    if (typeof entry === 'string') return entry;
    if (typeof entry === 'function') return async (env) => withPlugin(await entry(env));
    return 'then' in entry ? entry.then(withPlugin) : withPlugin(entry);
  });
  if (hasFolders) {
    test.globalSetup = [test.globalSetup ?? [], require.resolve('./check-projects')].flat();
  }
}
