// AsyncResource could bind a callback too, but it would also change the app's own contexts, and
// Jest reports each one as an open handle.
import { AsyncLocalStorage, executionAsyncResource } from 'node:async_hooks';

const storages: AsyncLocalStorage<unknown>[] = [];
let restoring = 0;

export function createStorage<Store>(): AsyncLocalStorage<Store> {
  const storage = new AsyncLocalStorage<Store>();
  storages.push(storage);
  return storage;
}

function runWith<Result>(stores: readonly unknown[], work: () => Result): Result {
  const nested = storages.reduce<() => Result>(
    (inner, storage, index) => () => storage.run(stores[index], inner),
    work,
  );
  restoring += 1;
  try {
    return nested();
  } finally {
    restoring -= 1;
  }
}

/** Returns a function that runs its argument in this package's async contexts as they are now. */
export function saveContexts(): <Result>(work: () => Result) => Result {
  const stores = storages.map((storage) => storage.getStore());
  return (work) => runWith(stores, work);
}

export function withoutContexts<Result>(work: () => Result): Result {
  return runWith([], work);
}

/**
 * Whether the running code was called by a socket, as a driver's callback is. Its async context is
 * then the socket's, and says nothing about who sent the query.
 */
export function isContextOfSocket(): boolean {
  const resource: { constructor?: { name: string } } = executionAsyncResource();
  return restoring === 0 && ['TCP', 'TLSWrap', 'Pipe'].includes(resource.constructor?.name ?? '');
}
