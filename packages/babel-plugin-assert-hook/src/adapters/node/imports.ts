import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { filesOnStack } from '../call-stack';
import type * as Notices from '../notices';
import { load, ownScriptAt } from './import-hook';
import { makeMochaImport } from './mocha';
import { interceptAsyncReads, Loading } from './reads';
import { mapStackTraces } from './stack-maps';
import { hasHooksThread, hasWorkingSyncHooks, importsThroughReadFile } from './startup';

type Register = (...args: unknown[]) => unknown;
type RegisterHooks = (hooks: object) => { deregister: () => void };

const loader = Module as unknown as { register: Register; registerHooks?: RegisterHooks };
const { register, registerHooks } = loader;

function registerInLoaderThread(): void {
  // What that thread inserts is known here only by its source maps.
  mapStackTraces();
  (module.require('../notices') as typeof Notices).awaitNotices();
  register(pathToFileURL(require.resolve('./thread-hook')));
}

/** The last hook to be registered runs first, and only the first is sure to see every file. */
function stayFirstInThread(): void {
  loader.register = (...args) => {
    register(...args);
    registerInLoaderThread();
  };
}

function hookMainThread(add: RegisterHooks): void {
  let ours = add({ load });
  loader.registerHooks = (hooks) => {
    const theirs = add(hooks);
    ours.deregister();
    ours = add({ load });
    return theirs;
  };
}

function isCalledByNodesLoader(): boolean {
  return filesOnStack(6)[0] === 'node:internal/modules/esm/load';
}

/** Nothing stands between this read and the engine, so the text that is read is what runs. */
class DirectLoading extends Loading {
  override substitute<Content extends string | Buffer>(content: Content): Content {
    const substituted = super.substitute(content);
    if (this.text !== undefined) this.confirm(this.text);
    return substituted;
  }
}

/**
 * Instruments imports by intercepting Node's own read of the file. That avoids the loader thread,
 * which takes as long to start as Node itself.
 */
function hookNodesRead(): void {
  interceptAsyncReads((file) => {
    const filename = file instanceof URL ? ownScriptAt(file.href) : undefined;
    return filename && isCalledByNodesLoader()
      ? new DirectLoading(filename, () => true)
      : undefined;
  });
}

/** Instruments what `import` loads, in the cheapest way that this Node and other loaders allow. */
export function hookImports(): void {
  const isOnMainThread = registerHooks !== undefined && hasWorkingSyncHooks();
  if (hasHooksThread() || !(isOnMainThread || importsThroughReadFile())) registerInLoaderThread();
  else if (!isOnMainThread) hookNodesRead();

  if (isOnMainThread) hookMainThread(registerHooks);
  else makeMochaImport();
  stayFirstInThread();
  Module.syncBuiltinESMExports();
}
