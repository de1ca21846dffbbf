import type { SyncTransformer } from '@jest/transform';
import { isAbsolute } from 'node:path';
import { load, locateInProject } from '../dependencies';

export type Transformer = Partial<SyncTransformer>;

interface TransformerModule extends Transformer {
  default?: TransformerModule;
  createTransformer?: (config: unknown) => Transformer | Promise<Transformer>;
}

/** The user's own transformer, which compiles the instrumented code. */
export interface Inner {
  name: string;
  config: unknown;
  load: (root: string) => Transformer;
}

function create(root: string, name: string, config: unknown): Transformer | Promise<Transformer> {
  const location = locateInProject(root, name.replace('<rootDir>', root));
  const loaded = load(location, name, 'as the "transformer" option') as TransformerModule;
  const exported = loaded.default ?? loaded;
  return exported.createTransformer?.(config) ?? exported;
}

function checked(name: string, transformer: Transformer | Promise<Transformer>): Transformer {
  if (transformer instanceof Promise) {
    throw new TypeError(
      `assert-hook: ${name} creates its transformer asynchronously. Name it by its absolute path, ` +
        'or use withAssertHook.',
    );
  }
  if (transformer.process ?? transformer.processAsync) return transformer;
  throw new TypeError(`assert-hook: ${name} is not a Jest transformer with a "process" method.`);
}

/**
 * Jest allows a transformer to be created asynchronously only at start-up, and does not pass the
 * project's root until later. So one that is named by an absolute path is created now, and any
 * other with the first file.
 */
export function findInner(name: string, config: unknown): Inner | Promise<Inner> {
  if (!isAbsolute(name)) {
    return { name, config, load: (root) => checked(name, create(root, name, config)) };
  }
  const ready = (transformer: Transformer): Inner => ({
    name,
    config,
    load: () => checked(name, transformer),
  });
  const created = create(process.cwd(), name, config);
  return created instanceof Promise ? created.then(ready) : ready(created);
}
