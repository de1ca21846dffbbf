/**
 * An app usually imports its Knex instance. Left alone, it would commit past the test's
 * transaction, or wait for ever for SQLite's only connection. So while a test runs, the instance
 * hands its queries and transactions to the test's transaction.
 */
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Defer } from '../clean-up';
import type { Container, KnexClient, Transaction } from '../knex';
import { saveProperty } from '../property';
import { sharedUse, type Stop } from '../shared-use';

export interface Scope {
  /** Where the work of each Knex instance goes. */
  routes: Map<KnexClient, Transaction>;
  /** The transactions that were begun outside any other. */
  begun: Transaction[];
}

const running = new Set<Scope>();
const storage = new AsyncLocalStorage<Scope>();

function enclosingScope(): Scope | undefined {
  const scope = storage.getStore();
  return scope && running.has(scope) ? scope : undefined;
}

/** Code that no test started, such as a server set up earlier, can only mean the one that runs. */
function scopeFor(client: KnexClient): Scope | undefined {
  const candidates = [...running].filter(({ routes }) => routes.has(client));
  return enclosingScope() ?? (candidates.length === 1 ? candidates[0] : undefined);
}

export const intercept = sharedUse((client: KnexClient): Stop => {
  const { runner, transaction } = client;
  const replacements: Pick<KnexClient, 'runner' | 'transaction'> = {
    runner(this: KnexClient, builder) {
      const route = scopeFor(client)?.routes.get(client);
      return route ? route.client.runner(builder) : runner.call(this, builder);
    },
    transaction(this: KnexClient, container, config, outer) {
      const scope = scopeFor(client);
      const route = scope?.routes.get(client);
      if (route) return route.transaction(container, config);
      const noting: Container = (begun) => {
        scope?.begun.push(begun);
        return container(begun);
      };
      return transaction.call(this, noting, config, outer);
    },
  };
  const putBacks = Object.entries(replacements).map(([name, value]) => {
    const putBack = saveProperty(client, name);
    // Not enumerable, or `withUserParams` would copy it into clones that outlive the test.
    Object.defineProperty(client, name, { value, configurable: true, writable: true });
    return putBack;
  });
  return () => {
    for (const putBack of putBacks) putBack();
  };
});

/** Runs one test in a scope of its own. A test inside another starts with that one's routes. */
export function inScope<Result>(defer: Defer, work: (scope: Scope) => Result): Result {
  const scope: Scope = { routes: new Map(enclosingScope()?.routes), begun: [] };
  running.add(scope);
  defer(() => running.delete(scope));
  return storage.run(scope, work, scope);
}
