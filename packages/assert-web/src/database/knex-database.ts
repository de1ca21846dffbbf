import type { Defer } from '../clean-up';
import type { Container, Insert, Knex, Transaction } from '../knex';
import { endsTransaction, splitStatements } from '../sql';
import { FINISHING_TIME, settlesWithin } from '../timers';
import { DIALECTS, type Dialect } from './dialects';
import { begunIn, routeKnex } from './knex-routing';
import { endedByTest, type Scope } from './scope';
import type { Database, Sql } from './database';

let savepoints = 0;

/** Knex has no call for this clause. */
function overrideIdentity(db: Knex, insert: Insert): PromiseLike<unknown> {
  const { sql, bindings } = insert.toSQL();
  return db.raw(sql.replace(') values (', ') overriding system value values ('), bindings);
}

function sqlOn(db: Knex): Sql {
  const { client } = db;
  // Only for PostgreSQL does Knex rewrite each `?`, also one in a name.
  const escape = (sql: string): string =>
    client.dialect === 'postgresql' ? sql.replaceAll('?', '\\?') : sql;
  return {
    async run(sql) {
      await db.raw(escape(sql));
    },
    // Goes through the query builder, because each driver returns raw results in a different form.
    async select(sql) {
      const source = `(select name as ${client.wrapIdentifier('name')} from (${sql}) a) b`;
      return db.pluck('name').from(db.raw(escape(source)));
    },
    async insert(table, row, overriding) {
      const insert = db(table).insert(row);
      await (overriding ? overrideIdentity(db, insert) : insert);
    },
    quote: (name) => client.wrapIdentifierImpl(name),
    quoteMapped: (name) => client.wrapIdentifier(name),
  };
}

/** A statement of a failed test may wait for a lock, and the failure should not wait with it. */
function unlessStuck(failed: boolean, task: unknown): unknown {
  if (!failed) return task;
  return settlesWithin(Promise.resolve(task), FINISHING_TIME).then((settled) => settled && task);
}

async function rollBack(transaction: Transaction): Promise<void> {
  await transaction.rollback();
  await transaction.executionPromise;
}

/** The app's transactions are savepoints here, and releasing one checks no deferred constraint. */
function checkAtEachCommit({ client }: Transaction, dialect: Dialect): void {
  const begin = client.transaction.bind(client);
  client.transaction = (container, config, outer) => {
    const checking: Container = (inner) => {
      const { commit } = inner;
      inner.commit = async (value) => {
        if (inner.isCompleted()) return commit(value);
        // Knex calls a transaction completed from the moment that its commit is asked for.
        inner.isCompleted = () => true;
        try {
          await dialect.checkDeferred?.(sqlOn(inner));
        } catch (error) {
          return inner.rollback(error);
        }
        return commit(value);
      };
      return container(inner);
    };
    return begin(checking, config, outer);
  };
}

/** Keeps the test from ending `transaction`, and returns the only function that can. */
function protect(transaction: Transaction, scope: Scope): () => Promise<void> {
  const { rollback } = transaction;
  let ending = false;
  // In other dialects `END` also closes a block of statements.
  if (DIALECTS[transaction.client.dialect]) {
    // Knex emits this just before it sends a statement, also one of a nested transaction.
    transaction.client.on('query', ({ sql }) => {
      if (!ending && splitStatements(sql).some(endsTransaction)) throw endedByTest(scope);
    });
  }
  async function end(): Promise<void> {
    ending = true;
    await rollback();
    await transaction.executionPromise;
  }
  transaction.commit = transaction.rollback = () => {
    endedByTest(scope);
    return end();
  };
  return end;
}

async function beginTest(knex: Knex, scope: Scope, defer: Defer): Promise<Transaction> {
  const transaction = await knex.transaction();
  // Knex hands out a transaction that could not begin, and keeps the reason here.
  if (transaction.isCompleted()) await transaction.executionPromise;
  scope.transactions.set(knex.client, transaction);
  const end = protect(transaction, scope);
  const deferWhileOpen: Defer = (task) => {
    defer((failed) => transaction.isCompleted() || unlessStuck(failed, task(failed)));
  };
  deferWhileOpen(end);

  const dialect = DIALECTS[knex.client.dialect];
  if (!dialect) return transaction;
  const sql = sqlOn(transaction);
  if (dialect.endsTransactionsItself) {
    const savepoint = `assert_web_${++savepoints}`;
    await sql.run(`savepoint ${savepoint}`);
    deferWhileOpen(() =>
      sql.run(`rollback to savepoint ${savepoint}`).catch(() => {
        // The savepoint has gone, so the transaction has too. Knex still needs one to roll back.
        endedByTest(scope);
        return sql.run('begin');
      }),
    );
  }
  deferWhileOpen((failed) => failed || dialect.checkDeferred?.(sql));
  checkAtEachCommit(transaction, dialect);
  return transaction;
}

export function knexDatabase(knex: Knex): Database {
  return {
    dialect: knex.client.dialect,
    inTest: (work) => work(sqlOn(knex)),
    inTransaction: async (work) => knex.transaction((transaction) => work(sqlOn(transaction))),
    beginTest(scope, defer) {
      routeKnex(knex.client);
      return beginTest(knex, scope, defer);
    },
    watchTest(scope, defer) {
      routeKnex(knex.client);
      const open = (): Transaction[] => begunIn(scope).filter((begun) => !begun.isCompleted());
      defer((failed) => unlessStuck(failed, Promise.all(open().map(rollBack))));
      return knex;
    },
  };
}
