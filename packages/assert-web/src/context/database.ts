import type { Defer } from '../clean-up';
import { isKnex, type Knex, type Transaction } from '../knex';
import type { Db } from './options';
import { intercept, type Scope } from './routing';
import { emptyTables } from './tables';

async function rollBack(transaction: Transaction): Promise<void> {
  await transaction.rollback();
  await transaction.executionPromise;
}

async function openTransaction(knex: Knex, scope: Scope, defer: Defer): Promise<Knex> {
  const transaction = await knex.transaction();
  // Knex hands out a transaction that could not begin, and keeps the reason here.
  if (transaction.isCompleted()) await transaction.executionPromise;
  scope.routes.set(knex.client, transaction);
  defer(() => {
    if (!transaction.isCompleted()) return rollBack(transaction);
    throw new Error(
      'testContext: the test ended the transaction that it runs in. ' +
        'Pass transaction: false to let a test manage its own commits.',
    );
  });
  return transaction;
}

function emptyAfterwards(knex: Knex, scope: Scope, defer: Defer): Knex {
  defer(() => emptyTables(knex));
  // One that a failed test left open holds a connection and locks that the emptying needs.
  defer(() => Promise.all(scope.begun.filter((begun) => !begun.isCompleted()).map(rollBack)));
  return knex;
}

/** Returns `db` as the test gets it, and arranges for the test's changes to be undone. */
export async function isolate(
  db: Db,
  transaction: boolean,
  scope: Scope,
  defer: Defer,
): Promise<Db> {
  async function isolateOne(knex: Knex): Promise<Knex> {
    defer(intercept(knex.client));
    return (transaction ? openTransaction : emptyAfterwards)(knex, scope, defer);
  }

  if (db === undefined || isKnex(db)) return db && isolateOne(db);
  const isolated = new Map<Knex, Knex>();
  for (const knex of new Set(Object.values(db))) isolated.set(knex, await isolateOne(knex));
  return Object.fromEntries(
    Object.entries(db).map(([name, knex]) => [name, isolated.get(knex) as Knex]),
  );
}
