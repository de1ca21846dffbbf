import type { SyncTransformer, TransformOptions } from '@jest/transform';
import { compileFunction } from 'node:vm';
import type { Options } from '../../options';
import { createBabelTransformer } from './babel-transformer';
import { createWrapper } from './wrapper';

type Transformer = Required<SyncTransformer>;

function isCommonJs(code: string): boolean {
  try {
    compileFunction(code);
    return true;
  } catch {
    return false;
  }
}

/**
 * For .cjs and .mjs files, which Jest does not compile by default. They are only instrumented,
 * unless they could not run uncompiled: with `import` or JSX in a file that Jest loads as CommonJS.
 */
function createTransformer(options: Options = {}): object {
  const asWritten = createWrapper(undefined, options) as Transformer;
  const compiled = createBabelTransformer(options);
  const choose = (code: string, jest: TransformOptions): Transformer =>
    jest.supportsStaticESM || isCommonJs(code) ? asWritten : compiled;
  return {
    getCacheKey: (code, filename, jest) => choose(code, jest).getCacheKey(code, filename, jest),
    process(code, filename, jest) {
      const transformer = choose(code, jest);
      // Coverage is left to Jest in both cases, so Babel must add no counters.
      const instrument = jest.instrument && transformer === asWritten;
      return transformer.process(code, filename, { ...jest, instrument });
    },
  } satisfies SyncTransformer;
}

export = { createTransformer };
