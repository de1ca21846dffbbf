import { intercept } from '../intercept';
import { oncePer } from '../once-per';
import type { Builder, Container, KnexClient, Transaction } from '../knex';
import { onlyReads } from '../sql';
import { outsideTests, routeFor, type Scope } from './scope';

/** The outermost transactions that a test with `transaction: false` has begun. */
export const begunIn = oncePer<Scope, Transaction[]>(() => []);

function builderOnlyReads(builder: Builder): boolean {
  return [builder.toSQL()].flat().every(({ sql }) => onlyReads(sql));
}

/** Makes a Knex instance hand its queries and transactions to the test that they belong to. */
export const routeKnex = oncePer((client: KnexClient) => {
  intercept(client, (original) => ({
    acquireConnection(this: KnexClient) {
      return outsideTests(() => original.acquireConnection.call(this));
    },
    // `this` differs from `client` in a `withUserParams` clone, which has no test's transaction.
    runner(this: KnexClient, builder) {
      const { transaction, refuseWrite } = routeFor<Transaction>(this);
      const runner = transaction?.client.runner(builder) ?? original.runner.call(this, builder);
      if (refuseWrite && !builderOnlyReads(builder)) {
        const error = refuseWrite();
        runner.ensureConnection = () => Promise.reject(error);
      }
      return runner;
    },
    transaction(this: KnexClient, container, config, outer) {
      const { scope, transaction, refuseWrite } = routeFor<Transaction>(this);
      if (refuseWrite) return Promise.reject(refuseWrite());
      if (transaction) return transaction.transaction(container, config);
      const noting: Container = (begun) => {
        if (scope) begunIn(scope).push(begun);
        return container(begun);
      };
      return original.transaction.call(this, noting, config, outer);
    },
  }));
});
