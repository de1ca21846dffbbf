import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DEPENDENCY } from '../../file-selection';
import { resolveOptions, type Options } from '../../options';
import { filesOnStack } from '../call-stack';
import { readProjects } from './config-projects';
import { SETUP, withTransformers, type JestConfig } from './config-transform';

type Factory = () => JestConfig | Promise<JestConfig>;

/**
 * The folder of the config file, which Jest uses as the root but does not pass to the config. It is
 * found from the outermost of the user's files on the stack, since a config may build on a shared
 * one.
 */
function configFolder(): string {
  const file = filesOnStack(Infinity)
    .map((name) => (name.startsWith('file:') ? fileURLToPath(name) : name))
    .filter(isAbsolute)
    .findLast((name) => !DEPENDENCY.test(name.replaceAll('\\', '/')));
  return file === undefined ? process.cwd() : dirname(file);
}

function rootOf({ rootDir = '' }: JestConfig, folder: string): string {
  return resolve(folder, rootDir.replace('<rootDir>', '.'));
}

function wrap(config: JestConfig, folder: string, options: Options): JestConfig {
  const wrapped = withTransformers(config, rootOf(config, folder), options);
  const projects = config.projects?.map((project) =>
    typeof project === 'string' ? project : wrap(project, folder, options),
  );
  return projects ? { ...wrapped, projects } : wrapped;
}

async function wrapWithFolders(
  config: JestConfig,
  folder: string,
  options: Options,
): Promise<JestConfig> {
  if (!config.projects) return wrap(config, folder, options);
  const isWrapped = (project: JestConfig): boolean =>
    project.setupFilesAfterEnv?.includes(SETUP) === true;
  const projects = await readProjects(config.projects, rootOf(config, folder), isWrapped);
  return wrap({ ...config, projects }, folder, options);
}

function checked(config: unknown): JestConfig {
  if (typeof config === 'object' && config !== null && !Array.isArray(config)) return config;
  throw new TypeError(
    `assert-hook: withAssertHook takes a Jest config, or a function that returns one, ` +
      `but got ${Array.isArray(config) ? 'an array' : String(config)}.`,
  );
}

/**
 * Puts assert-hook in front of each compiler of a Jest config: those of its `transform`, of its
 * preset and of its `projects`. Export the result as it is, since it is a function wherever Jest
 * has to wait for something: a function, a promise, or projects that are named by their folders.
 */
export function withAssertHook<Config extends object>(
  config: Config,
  options: Options = {},
): Config | (() => Promise<object>) {
  resolveOptions(options);
  const folder = configFolder();
  if (typeof config !== 'function' && !(config instanceof Promise)) {
    const hasFolders = checked(config).projects?.some((project) => typeof project === 'string');
    if (!hasFolders) return wrap(config, folder, options) as Config;
  }
  return async () => {
    const given: unknown = await (typeof config === 'function' ? (config as Factory)() : config);
    return wrapWithFolders(checked(given), folder, options);
  };
}
