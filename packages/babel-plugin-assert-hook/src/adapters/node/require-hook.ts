import fs from 'node:fs';
import Module from 'node:module';
import type * as Cache from '../disk-cache';
import { filesOnStack } from '../call-stack';
import { isOwnScript } from './compile';
import { interceptSyncReads, Loading } from './reads';
import { leaveToTsNode } from './ts-node';

/** The parts of the CommonJS loader that require hooks have always used. */
export interface Loader {
  load: (this: Loader, filename: string) => void;
  _compile: (this: Loader, code: string, filename: string, ...rest: unknown[]) => unknown;
}

/**
 * @babel/register caches by a file's modification time and not by its text. So each instrumented
 * text reports a time of its own, and the cache cannot return the plain text or an older
 * instrumented one.
 */
function interceptStat(loading: Loading): () => void {
  const { statSync } = fs;
  const intercept = (file: fs.PathLike, options?: fs.StatSyncOptions): unknown => {
    const stats = statSync(file, options);
    if (stats && file === loading.filename && loading.instrumented) {
      const { checksum } = module.require('../disk-cache') as typeof Cache;
      stats.mtime = new Date(stats.mtime.getTime() - checksum(loading.instrumented.code) - 1);
    }
    return stats;
  };
  Object.assign(fs, { statSync: intercept });
  return () => {
    if (fs.statSync === intercept) Object.assign(fs, { statSync });
  };
}

/** A compiler either reads the file itself, or gives the module a `_compile` of its own. */
function isReadToRun(module: Loader): boolean {
  return !Object.hasOwn(module, '_compile') && (filesOnStack(12)[0] ?? '').startsWith('node:');
}

/** Instruments what `require` loads, before any compiler, whichever of us was registered first. */
export function hookRequire(): void {
  const loader = Module.prototype as unknown as Loader;
  const { load, _compile } = loader;
  const underWay = new WeakMap<Loader, { loading: Loading; release: () => void }>();

  loader.load = function (filename) {
    if (!isOwnScript(filename) || leaveToTsNode(filename)) {
      load.call(this, filename);
      return;
    }
    const loading = new Loading(filename, () => isReadToRun(this));
    const releases = [interceptSyncReads(loading), interceptStat(loading)];
    const release = (): void => {
      underWay.delete(this);
      for (const each of releases.splice(0)) each();
    };
    underWay.set(this, { loading, release });
    try {
      load.call(this, filename);
    } finally {
      release();
    }
  };

  loader._compile = function (given, filename, ...rest) {
    const { loading, release } = underWay.get(this) ?? {};
    release?.();
    // Node has read an imported CommonJS file beforehand, to find its exports.
    const code =
      loading && given === (loading.original ?? given) ? loading.substitute(given) : given;
    loading?.confirm(code);
    return _compile.call(this, code, filename, ...rest);
  };
}
