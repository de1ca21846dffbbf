import type { SyncTransformer } from '@jest/transform';
import { OPTION_NAMES, resolveOptions, type Options } from '../../options';
import type * as InBabel from './babel-transformer';
import { findInner, type Inner } from './inner-transformer';
import { leavingOwnFiles } from './own-files';
import type * as Wrapping from './wrapper';

interface TransformerOptions extends Options {
  /**
   * The transformer that compiles the instrumented code: `'ts-jest'` or `['ts-jest', {…}]`, or
   * `false` for none.
   */
  transformer?: string | readonly [name: string, options?: object] | false;
}

const BABEL_JEST = /^babel-jest$|node_modules[\\/]babel-jest[\\/]build[\\/]index\.js$/;

function checkNames(options: object, transformer: unknown): void {
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  // The plugin has advice of its own for power-assert's option.
  if (unknown === undefined || unknown === 'patterns') return;
  const [name] = [transformer].flat();
  const advice =
    typeof name === 'string'
      ? ` Options for ${name} go beside its name: { transformer: ['${name}', { ${unknown}: … }] }.`
      : '';
  throw new TypeError(
    `assert-hook: unknown option "${unknown}".${advice} ` +
      `Valid options: transformer, ${OPTION_NAMES.join(', ')}.`,
  );
}

function chooseTransformer({
  transformer,
  ...options
}: TransformerOptions): SyncTransformer | Promise<SyncTransformer> {
  checkNames(options, transformer);
  resolveOptions(options);
  // Each worker loads only the kind that it uses.
  const inBabel = (): typeof InBabel => module.require('./babel-transformer') as typeof InBabel;
  const wrapping = (): typeof Wrapping => module.require('./wrapper') as typeof Wrapping;
  if (transformer === undefined) return inBabel().createBabelTransformer(options);
  if (transformer === false) return wrapping().createWrapper(undefined, options);
  const [name, config] = [transformer].flat() as [unknown, object?];
  if (typeof name !== 'string') {
    throw new TypeError(
      `assert-hook: option "transformer" must be a name such as 'ts-jest', or [name, options].`,
    );
  }
  if (BABEL_JEST.test(name)) return inBabel().createBabelTransformer(options, { name, config });
  const wrap = (found: Inner): SyncTransformer => wrapping().createWrapper(found, options);
  const inner = findInner(name, config);
  return inner instanceof Promise ? inner.then(wrap) : wrap(inner);
}

// Typed loosely, so that the declarations fit any version of Jest.
function createTransformer(options: TransformerOptions = {}): object {
  const chosen = chooseTransformer(options);
  return chosen instanceof Promise ? chosen.then(leavingOwnFiles) : leavingOwnFiles(chosen);
}

export = { createTransformer };
