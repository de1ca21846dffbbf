import type { SyncTransformer, TransformedSource, TransformOptions } from '@jest/transform';
import type { Options } from '../../options';
import { cacheKey } from '../cache-key';
import { load, locateInProject } from '../dependencies';
import { splitInlineMap } from '../inline-map';
import { instrumentSource, type Instrumented } from '../instrument-source';
import { findProject } from '../project';
import { createSelection } from '../selection';

interface TransformerModule extends Partial<SyncTransformer> {
  default?: TransformerModule;
  createTransformer?: (config: unknown) => SyncTransformer;
}

// The package's own declarations for CommonJS do not parse.
type Remapping = (maps: string[], loadSource: () => null) => { toString: () => string };

function loadTransformer(root: string, name: string, config: unknown): SyncTransformer {
  const location = locateInProject(root, name.replace('<rootDir>', root));
  const loaded = load(location, name, 'as the "transformer" option') as TransformerModule;
  const exported = loaded.default ?? loaded;
  const transformer = exported.createTransformer?.(config) ?? exported;
  if (typeof transformer.process === 'function') return transformer as SyncTransformer;
  throw new TypeError(`assert-hook: ${name} is not a Jest transformer with a "process" method.`);
}

/** The compiler's map leads to the instrumented code, and ours from there to the user's. */
function mappedToSource(compiled: TransformedSource, { map }: Instrumented): TransformedSource {
  const inline = splitInlineMap(compiled.code);
  const compilerMap = compiled.map ?? inline.map;
  if (!compilerMap) return compiled;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a warm run does without it
  const remapping = require('@jridgewell/remapping') as Remapping;
  const maps = [typeof compilerMap === 'string' ? compilerMap : JSON.stringify(compilerMap), map];
  return { code: inline.code, map: remapping(maps, () => null).toString() };
}

/** Instruments a file, and then hands it to the user's own transformer. */
export function createWrapper(name: string, config: unknown, given: Options): SyncTransformer {
  let inner: SyncTransformer | undefined;

  function prepare(jest: TransformOptions): [SyncTransformer, TransformOptions] {
    inner ??= loadTransformer(jest.config.rootDir, name, config);
    // Coverage is left to Jest, which counts by the composed map.
    return [inner, { ...jest, instrument: false, transformerConfig: config }];
  }

  function instrument(
    code: string,
    filename: string,
    jest: TransformOptions,
  ): Instrumented | undefined {
    const project = findProject(jest.config.rootDir, given);
    const { isOwnScript, mayAssert } = createSelection(project);
    if (!isOwnScript(filename) || !mayAssert(code, filename)) return undefined;
    return instrumentSource({ code, filename, isModule: jest.supportsStaticESM }, project);
  }

  // Instrumented code is not type-checked, so ts-jest is given the user's code as well. That comes
  // last, as it is also what the files that import this one are then checked against.
  const checksTypes = name.includes('ts-jest');

  return {
    getCacheKey(code, filename, jest) {
      const [transformer, passed] = prepare(jest);
      const { options } = findProject(jest.config.rootDir, given);
      const { configString, instrument: coverage, supportsStaticESM } = jest;
      const innerKey = transformer.getCacheKey?.(code, filename, passed);
      return cacheKey(innerKey, code, filename, options, configString, coverage, supportsStaticESM);
    },
    process(code, filename, jest) {
      const [transformer, passed] = prepare(jest);
      const instrumented = instrument(code, filename, jest);
      if (!instrumented) return transformer.process(code, filename, passed);
      const compiled = transformer.process(instrumented.code, filename, passed);
      if (checksTypes) transformer.process(code, filename, passed);
      return mappedToSource(compiled, instrumented);
    },
  };
}
