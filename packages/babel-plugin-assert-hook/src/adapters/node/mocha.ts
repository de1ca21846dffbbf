import Module from 'node:module';
import { isDeclaredModule } from '../../packages';

interface Loader {
  parent?: { filename?: string | null } | null;
  load: (this: Loader, filename: string) => void;
}

const MOCHA_LOADER = /[\\/]mocha[\\/]lib[\\/]nodejs[\\/]esm-utils\.c?js$/;

/**
 * Mocha first tries to `require` an ES module, and the loader thread does not see what such a
 * module imports. So the `require` is refused, as Node did before 20.19, and Mocha falls back to
 * `import`.
 */
export function makeMochaImport(): void {
  const loader = Module.prototype as unknown as Loader;
  const { load } = loader;
  loader.load = function (filename) {
    const isMocha = MOCHA_LOADER.test(this.parent?.filename ?? '');
    if (isMocha && filename.endsWith('.js') && isDeclaredModule(filename)) {
      throw Object.assign(new Error(`${filename} must be imported`), { code: 'ERR_REQUIRE_ESM' });
    }
    load.call(this, filename);
  };
}
