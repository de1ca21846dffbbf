import Module from 'node:module';
import { isDeclaredModule } from '../../packages';

interface Loader {
  parent?: { filename?: string | null } | null;
  load: (this: Loader, filename: string) => void;
}

const MOCHA_LOADER = /[\\/]mocha[\\/]lib[\\/]nodejs[\\/]esm-utils\.c?js$/;

/**
 * Mocha tries `require` on an ES module first, and the hooks' thread does not see what is imported
 * from there. When refused, as it was before Node 20.19, it uses `import`.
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
