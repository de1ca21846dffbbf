import type { SyncTransformer, TransformedSource, TransformOptions } from '@jest/transform';
import type { Options } from '../../options';
import { cacheKey } from '../cache-key';
import { load, locateInProject } from '../dependencies';
import { splitInlineMap, withInlineMap } from '../inline-map';
import { instrumentSource, type Instrumented, type Source } from '../instrument-source';
import { findProject, type Project } from '../project';
import { createSelection } from '../selection';

interface TransformerModule extends Partial<SyncTransformer> {
  default?: TransformerModule;
  createTransformer?: (config: unknown) => SyncTransformer;
}

interface Handover {
  transformer: SyncTransformer;
  passed: TransformOptions;
  project: Project;
}

/** What the transformer made of each text. */
type Results = Map<string, TransformedSource>;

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
  // Inline, since Jest follows no other map when it adds coverage counters.
  return { code: withInlineMap(inline.code, remapping(maps, () => null).toString()) };
}

function outcome(results: Results, code: string, instrumented?: Instrumented): TransformedSource {
  const compiled = results.get(instrumented?.code ?? code) as TransformedSource;
  return instrumented ? mappedToSource(compiled, instrumented) : compiled;
}

function instrument(source: Source, project: Project): Instrumented | undefined {
  const { isOwnScript, mayAssert } = createSelection(project);
  const isWanted = isOwnScript(source.filename) && mayAssert(source.code, source.filename);
  return isWanted ? instrumentSource(source, project) : undefined;
}

/**
 * The texts that the transformer is given, in turn. Instrumented code is not type-checked, so
 * ts-jest checks the user's code first, and again last if other files are checked against it.
 */
function passes(name: string, code: string, instrumented?: Instrumented): string[] {
  if (!instrumented) return [code];
  if (!name.includes('ts-jest')) return [instrumented.code];
  return [code, instrumented.code, ...(/\bexport\b/.test(code) ? [code] : [])];
}

/** Instruments a file, and then hands it to the user's own transformer. */
export function createWrapper(name: string, config: unknown, given: Options): SyncTransformer {
  let inner: SyncTransformer | undefined;

  function prepare(jest: TransformOptions): Handover {
    const { rootDir } = jest.config;
    inner ??= loadTransformer(rootDir, name, config);
    // Coverage is left to Jest, which counts by the composed map.
    const passed = { ...jest, instrument: false, transformerConfig: config };
    return { transformer: inner, passed, project: findProject(rootDir, given) };
  }

  return {
    getCacheKey(code, filename, jest) {
      const { transformer, passed, project } = prepare(jest);
      const innerKey = transformer.getCacheKey?.(code, filename, passed);
      const { configString, instrument: coverage, supportsStaticESM } = jest;
      return cacheKey(innerKey, code, filename, project, configString, coverage, supportsStaticESM);
    },
    process(code, filename, jest) {
      const { transformer, passed, project } = prepare(jest);
      const ours = instrument({ code, filename, isModule: jest.supportsStaticESM }, project);
      const results: Results = new Map();
      for (const text of passes(name, code, ours)) {
        results.set(text, transformer.process(text, filename, passed));
      }
      return outcome(results, code, ours);
    },
    async processAsync(code, filename, jest) {
      const { transformer, passed, project } = prepare(jest);
      const ours = instrument({ code, filename, isModule: jest.supportsStaticESM }, project);
      const results: Results = new Map();
      for (const text of passes(name, code, ours)) {
        const pending = transformer.processAsync?.(text, filename, passed);
        results.set(text, (await pending) ?? transformer.process(text, filename, passed));
      }
      return outcome(results, code, ours);
    },
  };
}
