import Module from 'node:module';
import { DEPENDENCY } from '../../file-selection';
import type { Loader } from './require-hook';

type SetSupport = (enabled: boolean, options: { nodeModules: boolean }) => void;

/** For Node 20, which would read the map of every dependency that has one. */
function skipMapsOfDependencies(): void {
  const loader = Module.prototype as unknown as Loader;
  const { _compile } = loader;
  let isPaused = false;
  const pause = (wanted: boolean): void => {
    if (wanted === isPaused || (wanted && !process.sourceMapsEnabled)) return;
    isPaused = wanted;
    process.setSourceMapsEnabled(!wanted);
  };
  loader._compile = function (code, filename, ...rest) {
    pause(DEPENDENCY.test(filename) && code.includes('sourceMappingURL=', code.length - 200));
    try {
      return _compile.call(this, code, filename, ...rest);
    } finally {
      pause(false);
    }
  };
}

let isDone = false;

/** Makes stack traces follow our source maps. Those of dependencies only take time to read. */
export function mapStackTraces(): void {
  if (isDone || process.sourceMapsEnabled) return;
  isDone = true;
  const { setSourceMapsSupport } = Module as { setSourceMapsSupport?: SetSupport };
  if (setSourceMapsSupport) {
    setSourceMapsSupport(true, { nodeModules: false });
  } else {
    process.setSourceMapsEnabled(true);
    skipMapsOfDependencies();
  }
}
