import type { SyncTransformer, TransformedSource, TransformOptions } from '@jest/transform';
import type { Options } from '../../options';
import { createInstrumenter, type Instrumenter } from '../instrumenter';
import { findProject, type Project } from '../project';
import { mappedToSource, withInlineMap } from '../source-maps';
import { unchecked } from '../type-checks';
import { isReprinted, withEstimatedMap } from './estimated-map';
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

/**
 * Transformers that are known not to check types. Any other may be built on ts-jest, which does.
 */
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

  // Jest passes the project's config only with the first file, so these are created then.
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
      : instrumenter.instrument(code, filename, { isModule: jest.supportsStaticESM });
    if (!ours) return yield code;
    if (!inner) {
      ours.confirm(ours.code);
      return withInlineMap(ours);
    }

    // Compiling the original text throws the user's type errors, if there are any.
    if (mayCheckTypes) yield code;
    const handed = mayCheckTypes ? unchecked(ours) : ours;
    let output;
    try {
      output = asSource(yield handed.code);
    } catch {
      // Falls back to the original text. If that has the error too, it is reported there. If not,
      // the file runs without steps.
      const plain = yield code;
      ours.confirm('');
      return plain;
    }
    // Compiles the original again, so that the files that import this one are checked against its
    // real types.
    if (mayCheckTypes && /\bexports?\b/.test(code)) yield code;
    ours.confirm(output.code);
    // Inline, since Jest follows no other map when it adds coverage counters.
    const mapped = output.code === handed.code ? undefined : mappedToSource(output, handed);
    if (mapped) return mapped;
    if (!isReprinted(output.code)) return withInlineMap({ code: output.code, map: handed.map });
    // An estimate would also move what coverage counts.
    return jest.instrument ? output : withEstimatedMap(output.code, ours.code, filename);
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
    // With no map at all, Jest would make none for its counters, and stacks would have their lines.
    // An empty one tells it that nothing has moved.
    if (!inner) return { code: text, map: jest.instrument ? '' : undefined };
    const { transformer } = toolsOf(jest);
    if (transformer.process) return transformer.process(text, filename, passed(jest));
    throw new TypeError(
      `assert-hook: ${inner.name} has no synchronous "process" method, which Jest needs for a file that is loaded with require().`,
    );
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
      let next = work.next();
      while (!next.done) {
        try {
          next = work.next(compile(next.value, filename, jest));
        } catch (error) {
          next = work.throw(error);
        }
      }
      return asSource(next.value);
    },
    async processAsync(code, filename, jest) {
      const work = passes(code, filename, jest);
      let next = work.next();
      while (!next.done) {
        try {
          const pending = toolsOf(jest).transformer.processAsync?.(
            next.value,
            filename,
            passed(jest),
          );
          next = work.next((await pending) ?? compile(next.value, filename, jest));
        } catch (error) {
          next = work.throw(error);
        }
      }
      return asSource(next.value);
    },
  };
}
