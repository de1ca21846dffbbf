import type * as Babel from '@babel/core';
import type { SyncTransformer, TransformOptions } from '@jest/transform';
import { dirname } from 'node:path';
import type { Options } from '../../options';
import { packagesAround } from '../../packages';
import { load, locate, locateInProject } from '../dependencies';
import { findProject, type Project } from '../project';
import { defaultPreset } from './default-preset';
import { fallbackPlugin, loadPlugin } from './fallback-plugin';
import { fileKey } from './file-key';

type Transformer = Required<SyncTransformer>;

interface BabelJest {
  default?: BabelJest;
  createTransformer: (options: Babel.TransformOptions) => Transformer;
}

type BabelCore = typeof Babel & { loadPartialConfigSync: typeof Babel.loadPartialConfig };

/** babel-jest as the user's own `transform` names it. */
interface Listed {
  name: string;
  config?: Babel.TransformOptions;
}

interface Toolchain {
  babel: BabelCore;
  project: Project;
  /** babel-jest with our plugin, for a file that the user's Babel config compiles. */
  configured: Transformer;
  /** The same with the default preset, for any other file, unless the user chose babel-jest. */
  unconfigured?: Transformer;
}

function majorOf(babelJest: string): string | undefined {
  const [own] = packagesAround(dirname(babelJest));
  return own?.manifest.version?.split('.', 1)[0];
}

/**
 * The project's own babel-jest, which finds the project's Babel. But some other package may have
 * brought one there that is made for another Jest, and then it is the one that came with Jest.
 */
function locateBabelJest(root: string): string | undefined {
  const own = locateInProject(root, 'babel-jest');
  const jests = locateInProject(root, 'jest', 'jest-cli', 'jest-config', 'babel-jest');
  if (own && jests && majorOf(own) !== majorOf(jests)) return jests;
  return own ?? jests ?? locate(__filename, 'babel-jest');
}

function createToolchain(root: string, given: Options, listed?: Listed): Toolchain {
  const path = listed?.name === 'babel-jest' ? undefined : listed?.name.replace('<rootDir>', root);
  const location = (path && locateInProject(root, path)) ?? locateBabelJest(root);
  const loaded = load(location, 'babel-jest', 'by the Jest preset') as BabelJest;
  const babelJest = loaded.default ?? loaded;
  const core = location && locate(location, '@babel/core');
  const project = findProject(root, given);
  const plugins = [...(listed?.config?.plugins ?? []), [fallbackPlugin, project]];
  return {
    babel: load(core, '@babel/core', 'by babel-jest') as BabelCore,
    project,
    configured: babelJest.createTransformer({ ...listed?.config, plugins }),
    unconfigured: listed
      ? undefined
      : babelJest.createTransformer({ plugins, presets: [defaultPreset] }),
  };
}

/** What babel-jest tells Babel when it looks for a file's config. */
function configQuery(filename: string, jest: TransformOptions): Babel.TransformOptions {
  const { config, supportsStaticESM, supportsDynamicImport } = jest;
  const { supportsExportNamespaceFrom, supportsTopLevelAwait } = jest;
  // With another caller, Babel might run the user's config a second time.
  const caller = {
    name: 'babel-jest',
    supportsStaticESM,
    supportsDynamicImport,
    supportsExportNamespaceFrom,
    supportsTopLevelAwait,
  };
  return { filename, cwd: config.cwd, root: config.rootDir, caller };
}

/**
 * Whether the user's Babel config lists anything besides our plugin. If not, the default preset
 * compiles the file.
 */
function compilesAnything(config: Readonly<Babel.PartialConfig> | null): boolean {
  const { presets, plugins } = config?.options ?? {};
  const items = [...(presets ?? []), ...(plugins ?? [])] as Babel.ConfigItem[];
  return items.some(({ value }) => value !== loadPlugin());
}

/** babel-jest, with the plugin added to the one pass that it makes anyway. */
export function createBabelTransformer(given: Options, listed?: Listed): Transformer {
  let toolchain: Toolchain | undefined;
  // Jest passes the project's config only with the first file, so this is created then.
  const toolchainOf = ({ config }: TransformOptions): Toolchain =>
    (toolchain ??= createToolchain(config.rootDir, given, listed));

  function keyOf(babelKey: string, code: string, filename: string, jest: TransformOptions): string {
    const inputs = [babelKey, jest.supportsStaticESM, jest.supportsDynamicImport];
    return fileKey(code, filename, toolchainOf(jest).project, inputs);
  }

  return {
    canInstrument: true,
    getCacheKey(code, filename, jest) {
      const babelKey = toolchainOf(jest).configured.getCacheKey(code, filename, jest);
      return keyOf(babelKey, code, filename, jest);
    },
    async getCacheKeyAsync(code, filename, jest) {
      const babelKey = await toolchainOf(jest).configured.getCacheKeyAsync(code, filename, jest);
      return keyOf(babelKey, code, filename, jest);
    },
    process(code, filename, jest) {
      const { babel, configured, unconfigured } = toolchainOf(jest);
      const needsDefaults =
        unconfigured && !compilesAnything(babel.loadPartialConfigSync(configQuery(filename, jest)));
      return (needsDefaults ? unconfigured : configured).process(code, filename, jest);
    },
    async processAsync(code, filename, jest) {
      const { babel, configured, unconfigured } = toolchainOf(jest);
      const needsDefaults =
        unconfigured &&
        !compilesAnything(await babel.loadPartialConfigAsync(configQuery(filename, jest)));
      return (needsDefaults ? unconfigured : configured).processAsync(code, filename, jest);
    },
  };
}
