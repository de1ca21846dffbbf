import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Stop } from '../shared-use';

type Send = (...args: unknown[]) => void;

interface Request {
  _whenServerReady?: (this: Request, send: Send) => void;
}

function loadedSupertest(): { Test?: { prototype: Request } } | undefined {
  try {
    return require.cache[require.resolve('supertest')]?.exports as object | undefined;
  } catch {
    return undefined;
  }
}

/**
 * Requests that wait for supertest to start their shared server are all sent in the async context
 * of the first one. This gives each its own back. Versions without the method do not wait.
 */
export function keepSupertestContexts<Store>(storage: AsyncLocalStorage<Store>, none: Store): Stop {
  const prototype = loadedSupertest()?.Test?.prototype;
  const original = prototype?._whenServerReady;
  if (!original) return () => undefined;

  prototype._whenServerReady = function (send) {
    const store = storage.getStore() ?? none;
    original.call(this, (...args) => {
      storage.run(store, send, ...args);
    });
  };
  return () => {
    prototype._whenServerReady = original;
  };
}
