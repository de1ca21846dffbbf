import type { SyncTransformer, TransformedSource, TransformOptions } from '@jest/transform';
import type { Options } from '../../options';
import { createInstrumenter, type Instrumenter } from '../instrumenter';
import { findProject, type Project } from '../project';
import { mappedToSource, withInlineMap } from '../source-maps';
import { unchecked } from '../type-checks';
import { fileKey } from './file-key';
import type { Inner, Transformer } from './inner-transformer';

/** Jest 27 lets a transformer return the code alone. */
type Output = TransformedSource | string;

interface Tools {
  transformer: Transformer;
  project: Project;
  instrumenter: Instrumenter;
}

/** Yields each text that the transformer is to compile, and is given the output or the error. */
type Passes = Generator<string, Output, Output>;

/** Any other transformer may be built on ts-jest. */
const CHECKS_NO_TYPES =
  /(^|node_modules[\\/])(@swc(-node)?[\\/]jest|@sucrase[\\/]jest-plugin|esbuild-jest|next)([\\/](?!.*node_modules)|$)/;

function asSource(output: Output): TransformedSource {
  return typeof output === 'string' ? { code: output } : output;
}

/**
 * Instruments a file, and then hands it to the user's own transformer. With none, the file runs as
 * it is written but for its assertions.
 */
export function createWrapper(inner: Inner | undefined, given: Options): SyncTransformer {
  const mayCheckTypes = inner !== undefined && !CHECKS_NO_TYPES.test(inner.name);
  let tools: Tools | undefined;

  // Jest names the project only along with a file.
  function toolsOf({ config: { rootDir } }: TransformOptions): Tools {
    if (tools) return tools;
    const project = findProject(rootDir, given);
    const transformer = inner?.load(rootDir) ?? {};
    return (tools = { transformer, project, instrumenter: createInstrumenter(project) });
  }

  const passed = (jest: TransformOptions): TransformOptions => ({
    ...jest,
    transformerConfig: inner?.config ?? {},
  });

  function* passes(code: string, filename: string, jest: TransformOptions): Passes {
    const { transformer, instrumenter } = toolsOf(jest);
    // A transformer that adds the counters of coverage itself would count our code too.
    const isCounted = jest.instrument && transformer.canInstrument;
    const ours = isCounted
      ? undefined
      : instrumenter.instrument(code, filename, jest.supportsStaticESM);
    if (!ours) return yield code;
    if (!inner) {
      ours.confirm(ours.code);
      return withInlineMap(ours);
    }

    // Throws the user's type errors.
    if (mayCheckTypes) yield code;
    const handed = mayCheckTypes ? unchecked(ours) : ours;
    let output;
    try {
      output = asSource(yield handed.code);
    } catch {
      // Either the user's text has the fault too, and is the one to show it in, or it can run.
      const plain = yield code;
      ours.confirm('');
      return plain;
    }
    // Puts the user's text back, for the files that are checked against this one.
    if (mayCheckTypes && /\bexports?\b/.test(code)) yield code;
    ours.confirm(output.code);
    // Inline, since Jest follows no other map when it adds coverage counters.
    return output.code === handed.code ? withInlineMap(handed) : mappedToSource(output, handed);
  }

  function keyOf(
    innerKey: unknown,
    code: string,
    filename: string,
    jest: TransformOptions,
  ): string {
    const { configString, instrument, supportsStaticESM } = jest;
    const inputs = [innerKey, code, configString, instrument, supportsStaticESM];
    return fileKey(code, filename, toolsOf(jest).project, inputs);
  }

  function compile(text: string, filename: string, jest: TransformOptions): Output {
    if (!inner) return { code: text };
    const { transformer } = toolsOf(jest);
    if (transformer.process) return transformer.process(text, filename, passed(jest));
    throw new TypeError(`assert-hook: ${inner.name} has no "process" method, which require needs.`);
  }

  return {
    get canInstrument() {
      return tools?.transformer.canInstrument ?? false;
    },
    getCacheKey(code, filename, jest) {
      const innerKey = toolsOf(jest).transformer.getCacheKey?.(code, filename, passed(jest));
      return keyOf(innerKey, code, filename, jest);
    },
    async getCacheKeyAsync(code, filename, jest) {
      const { transformer } = toolsOf(jest);
      const innerKey =
        (await transformer.getCacheKeyAsync?.(code, filename, passed(jest))) ??
        transformer.getCacheKey?.(code, filename, passed(jest));
      return keyOf(innerKey, code, filename, jest);
    },
    process(code, filename, jest) {
      const work = passes(code, filename, jest);
      let step = work.next();
      while (!step.done) {
        try {
          step = work.next(compile(step.value, filename, jest));
        } catch (error) {
          step = work.throw(error);
        }
      }
      return asSource(step.value);
    },
    async processAsync(code, filename, jest) {
      const work = passes(code, filename, jest);
      let step = work.next();
      while (!step.done) {
        try {
          const pending = toolsOf(jest).transformer.processAsync?.(
            step.value,
            filename,
            passed(jest),
          );
          step = work.next((await pending) ?? compile(step.value, filename, jest));
        } catch (error) {
          step = work.throw(error);
        }
      }
      return asSource(step.value);
    },
  };
}
