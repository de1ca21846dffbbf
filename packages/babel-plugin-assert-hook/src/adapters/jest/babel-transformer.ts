import type * as Babel from '@babel/core';
import type { SyncTransformer, TransformOptions } from '@jest/transform';
import assertHook from '../..';
import type { Options } from '../../options';
import { cacheKey } from '../cache-key';
import { load, locate, locateInProject } from '../dependencies';
import { findProject } from '../project';
import { defaultPreset } from './default-preset';
import { fallbackPlugin } from './fallback-plugin';

type Transformer = Required<SyncTransformer>;

interface BabelJest {
  createTransformer: (options: Babel.TransformOptions) => Transformer;
}

type BabelCore = typeof Babel & { loadPartialConfigSync: typeof Babel.loadPartialConfig };

interface Toolchain {
  babel: BabelCore;
  options: Options;
  /** babel-jest with our plugin, for a file that the user's Babel config compiles. */
  configured: Transformer;
  /** The same with the default preset, for any other file. */
  unconfigured: Transformer;
}

/** The project's own babel-jest, or else the one that came with its Jest. */
function locateBabelJest(root: string): string | undefined {
  return (
    locateInProject(root, 'babel-jest') ??
    locateInProject(root, 'jest', 'jest-cli', 'jest-config', 'babel-jest') ??
    locate(__filename, 'babel-jest')
  );
}

function createToolchain(root: string, given: Options): Toolchain {
  const location = locateBabelJest(root);
  const babelJest = load(location, 'babel-jest', 'by the Jest preset') as BabelJest;
  const core = location && locate(location, '@babel/core');
  const { options } = findProject(root, given);
  const plugins = [[fallbackPlugin, options]];
  return {
    babel: load(core, '@babel/core', 'by babel-jest') as BabelCore,
    options,
    configured: babelJest.createTransformer({ plugins }),
    unconfigured: babelJest.createTransformer({ plugins, presets: [defaultPreset] }),
  };
}

/** What babel-jest tells Babel when it looks for a file's config. */
function configQuery(filename: string, jest: TransformOptions): Babel.TransformOptions {
  const { config, supportsStaticESM, supportsDynamicImport } = jest;
  const caller = { name: 'babel-jest', supportsStaticESM, supportsDynamicImport };
  return { filename, cwd: config.cwd, root: config.rootDir, caller };
}

/** A config that lists nothing but our plugin leaves the language to us. */
function compilesAnything(config: Readonly<Babel.PartialConfig> | null): boolean {
  const { presets, plugins } = config?.options ?? {};
  const items = [...(presets ?? []), ...(plugins ?? [])] as Babel.ConfigItem[];
  return items.some(({ value }) => value !== assertHook);
}

/** babel-jest, with the plugin added to the one pass that it makes anyway. */
export function createBabelTransformer(given: Options): Transformer {
  let toolchain: Toolchain | undefined;
  // Jest names the project only along with a file.
  const toolchainOf = ({ config }: TransformOptions): Toolchain =>
    (toolchain ??= createToolchain(config.rootDir, given));
  return {
    canInstrument: true,
    getCacheKey(code, filename, jest) {
      const { configured, options } = toolchainOf(jest);
      const babelKey = configured.getCacheKey(code, filename, jest);
      return cacheKey(babelKey, options, jest.supportsStaticESM);
    },
    async getCacheKeyAsync(code, filename, jest) {
      const { configured, options } = toolchainOf(jest);
      const babelKey = await configured.getCacheKeyAsync(code, filename, jest);
      return cacheKey(babelKey, options, jest.supportsStaticESM);
    },
    process(code, filename, jest) {
      const { babel, configured, unconfigured } = toolchainOf(jest);
      const config = babel.loadPartialConfigSync(configQuery(filename, jest));
      return (compilesAnything(config) ? configured : unconfigured).process(code, filename, jest);
    },
    async processAsync(code, filename, jest) {
      const { babel, configured, unconfigured } = toolchainOf(jest);
      const config = await babel.loadPartialConfigAsync(configQuery(filename, jest));
      const transformer = compilesAnything(config) ? configured : unconfigured;
      return transformer.processAsync(code, filename, jest);
    },
  };
}
