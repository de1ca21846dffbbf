import Module from 'node:module';
import { isAbsolute } from 'node:path';
import { isDeclaredModule } from '../../packages';

interface Requirer {
  filename?: string | null;
  require: (this: Requirer, file: string) => unknown;
}

const MOCHA_LOADER = /[\\/]mocha[\\/]lib[\\/]nodejs[\\/]esm-utils\.c?js$/;

/**
 * Mocha first tries to `require` an ES module, and the loader thread does not see what such a
 * module imports. So the `require` is refused, as Node did before 20.19, and Mocha falls back to
 * `import`.
 */
export function makeMochaImport(): void {
  const requirer = Module.prototype as unknown as Requirer;
  const { require } = requirer;
  requirer.require = function (file) {
    const isMocha = MOCHA_LOADER.test(this.filename ?? '');
    if (isMocha && isAbsolute(file) && file.endsWith('.js') && isDeclaredModule(file)) {
      throw Object.assign(new Error(`${file} must be imported`), { code: 'ERR_REQUIRE_ESM' });
    }
    return require.call(this, file);
  };
}
