import type * as Library from 'diff';

function load(): typeof Library {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- one file of twenty
    return require('diff/lib/diff/array.js') as typeof Library;
  } catch {
    // That path resolves only in tools that read "exports", which Jest 27 does not. `Reflect.get`
    // keeps bundlers from including the whole library.
    return Reflect.get(module, 'require')('diff') as typeof Library;
  }
}

export const diffArrays: typeof Library.diffArrays = load().diffArrays;
