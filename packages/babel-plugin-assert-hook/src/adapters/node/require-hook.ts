import fs from 'node:fs';
import Module from 'node:module';
import { compile, isOwnScript } from './compile';

/** The parts of the CommonJS loader that require hooks have always used. */
interface Loader {
  load: (this: Loader, filename: string) => void;
  _compile: (this: Loader, code: string, ...rest: unknown[]) => unknown;
}

/** Makes the next read of a file's text give the instrumented text. Returns a function to undo it. */
function interceptRead(filename: string): () => void {
  const { readFileSync } = fs;
  let isActive = true;
  const undo = (): void => {
    if (isActive) fs.readFileSync = readFileSync;
    isActive = false;
  };
  fs.readFileSync = ((...args: Parameters<typeof readFileSync>) => {
    const content = readFileSync(...args);
    if (!isActive || args[0] !== filename || typeof content !== 'string') return content;
    undo();
    return compile(content, filename) ?? content;
  }) as typeof readFileSync;
  return undo;
}

/**
 * Instruments what `require` loads. Compilers such as tsx read the file themselves, so the read is
 * the one place where we come before them, whichever of us was registered first.
 */
export function hookRequire(beforeRunning: (code: string) => void): void {
  const loader = Module.prototype as unknown as Loader;
  const { load, _compile } = loader;
  const pending = new WeakMap<Loader, () => void>();

  loader.load = function (filename) {
    if (isOwnScript(filename)) pending.set(this, interceptRead(filename));
    try {
      load.call(this, filename);
    } finally {
      pending.get(this)?.();
    }
  };

  loader._compile = function (code, ...rest) {
    // A module that reads its own file must get what is on disk.
    pending.get(this)?.();
    beforeRunning(code);
    return _compile.call(this, code, ...rest);
  };
}
