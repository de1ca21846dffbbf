import { resolveOptions, type Options } from '../../options';
import { createBabelTransformer } from './babel-transformer';
import { createWrapper } from './wrapper';

interface TransformerOptions extends Options {
  /** The transformer that compiles the instrumented code: `'ts-jest'` or `['ts-jest', {…}]`. */
  transformer?: string | readonly [name: string, options?: object];
}

// Typed loosely, so that the declarations fit any version of Jest.
function createTransformer({ transformer, ...options }: TransformerOptions = {}): object {
  resolveOptions(options);
  if (transformer === undefined) return createBabelTransformer(options);
  const [name, config] = [transformer].flat();
  if (typeof name !== 'string') {
    throw new TypeError(
      `assert-hook: option "transformer" must be a name such as 'ts-jest', or [name, options].`,
    );
  }
  return createWrapper(name, config, options);
}

export = { createTransformer };
