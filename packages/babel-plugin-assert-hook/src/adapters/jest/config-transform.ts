import { isAbsolute, resolve } from 'node:path';
import type { Options } from '../../options';
import { load, locateInProject } from '../dependencies';

type Entry = string | [name: string, config?: object];

/** The parts of Jest's config that we read. */
export interface JestConfig {
  rootDir?: string;
  preset?: string | null;
  transform?: Record<string, Entry>;
  setupFilesAfterEnv?: string[];
  projects?: (string | JestConfig)[];
}

export const SETUP = require.resolve('./find-unexplained');
const TRANSFORMER = require.resolve('./transformer');
const OUR_TRANSFORMERS = [
  TRANSFORMER,
  require.resolve('./uncompiled-files'),
  'babel-plugin-assert-hook/jest-transformer',
];

const JESTS_DEFAULT = { '\\.[jt]sx?$': 'babel-jest' };
const PLAIN_JAVASCRIPT = '\\.[cm]?js$';

/** Finds a preset as Jest does: by the path of its file, or in the package or folder of its name. */
function loadPreset(preset: string, root: string): JestConfig {
  const name = preset.startsWith('<rootDir>') ? resolve(root, `./${preset.slice(9)}`) : preset;
  const inside = `${name}/jest-preset`;
  const bases = name.startsWith('.') || isAbsolute(name) ? [name, inside] : [inside];
  const location = bases
    .flatMap((base) => [base, `${base}.cjs`, `${base}.mjs`])
    .map((candidate) => locateInProject(root, candidate))
    .find(Boolean);
  const loaded = load(location, preset, 'as the "preset" of Jest') as { default?: JestConfig };
  return loaded.default ?? (loaded as JestConfig);
}

function wrapEntry(entry: Entry, root: string, options: Options): Entry {
  const [name, config] = typeof entry === 'string' ? [entry] : entry;
  if (OUR_TRANSFORMERS.includes(name)) return [name, { ...options, ...config }];
  // To Jest this name means its own copy, which need not be the one that the project finds.
  const found =
    name === 'babel-jest' ? name : locateInProject(root, name.replace('<rootDir>', root));
  return [TRANSFORMER, { ...options, transformer: [found ?? name, config ?? {}] }];
}

/** One project's config, with each of its transformers wrapped in ours. */
export function withTransformers(config: JestConfig, root: string, options: Options): JestConfig {
  const { transform: own, setupFilesAfterEnv = [] } = config;
  const inherited = config.preset ? loadPreset(config.preset, root).transform : undefined;
  // As in Jest, the config's own patterns come first and win.
  const entries = (own ?? inherited) ? { ...own, ...inherited, ...own } : JESTS_DEFAULT;
  const transform = Object.fromEntries(
    Object.entries(entries).map(([pattern, entry]) => [pattern, wrapEntry(entry, root, options)]),
  );
  // A file that no transformer takes is instrumented too.
  transform[PLAIN_JAVASCRIPT] ??= [TRANSFORMER, { ...options, transformer: false }];
  return { ...config, transform, setupFilesAfterEnv: [...new Set([SETUP, ...setupFilesAfterEnv])] };
}
