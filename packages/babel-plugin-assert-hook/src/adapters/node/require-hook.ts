import fs from 'node:fs';
import Module from 'node:module';
import { compile, isOwnScript } from './compile';

/** The parts of the CommonJS loader that require hooks have always used. */
interface Loader {
  load: (this: Loader, filename: string) => void;
  _compile: (this: Loader, code: string, filename: string, ...rest: unknown[]) => unknown;
}

/** Ends an interception, and tells whether it was still waiting for the read. */
type Release = () => boolean;

/** Makes the next read of a file's text give the instrumented text. */
function interceptRead(filename: string): Release {
  const { readFileSync } = fs;
  let isWaiting = true;
  const release: Release = () => {
    if (!isWaiting) return false;
    fs.readFileSync = readFileSync;
    isWaiting = false;
    return true;
  };
  fs.readFileSync = ((...args: Parameters<typeof readFileSync>) => {
    const content = readFileSync(...args);
    const isOurs = args[0] === filename && typeof content === 'string' && release();
    return isOurs ? (compile(content, filename) ?? content) : content;
  }) as typeof readFileSync;
  return release;
}

/**
 * Instruments what `require` loads. Compilers such as tsx read the file themselves, so the read is
 * the one place where we come before them, whichever of us was registered first.
 */
export function hookRequire(beforeRunning: (code: string) => void): void {
  const loader = Module.prototype as unknown as Loader;
  const { load, _compile } = loader;
  const interceptions = new WeakMap<Loader, Release>();

  loader.load = function (filename) {
    if (isOwnScript(filename)) interceptions.set(this, interceptRead(filename));
    try {
      load.call(this, filename);
    } finally {
      interceptions.get(this)?.();
    }
  };

  loader._compile = function (code, filename, ...rest) {
    // Node has read an imported CommonJS file beforehand, to find its exports.
    const wasReadEarlier = interceptions.get(this)?.();
    const instrumented = wasReadEarlier ? compile(code, filename) : undefined;
    beforeRunning(code);
    return _compile.call(this, instrumented ?? code, filename, ...rest);
  };
}
