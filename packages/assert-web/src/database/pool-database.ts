import { withCleanUp, type Defer } from '../clean-up';
import { oncePer } from '../once-per';
import { interceptConnect, type PgClient, type Pool } from '../pg';
import { onlyReads } from '../sql';
import { FINISHING_TIME, settlesWithin } from '../timers';
import { postgresql } from './dialects/postgresql';
import { outsideTests, routeFor, type Scope } from './scope';
import { SharedConnection } from './shared-connection';
import { standIn } from './stand-in';
import type { Database, Sql, Work } from './database';

const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`;

function sqlOn(client: PgClient): Sql {
  return {
    async run(sql) {
      await client.query(sql);
    },
    select: async (sql) => (await client.query(sql)).rows.map(({ name }) => String(name)),
    async insert(table, row, overriding) {
      const entries = Object.entries(row).filter(([, value]) => value !== undefined);
      const columns = entries.map(([column]) => quote(column)).join(', ');
      const places = entries.map((_, index) => `$${index + 1}`).join(', ');
      const values = columns
        ? `(${columns})${overriding ? ' overriding system value' : ''} values (${places})`
        : 'default values';
      await client.query(
        `insert into ${table.split('.').map(quote).join('.')} ${values}`,
        entries.map(([, value]) => value),
      );
    },
    quote,
    quoteMapped: quote,
  };
}

/**
 * The clients that a test with `transaction: false` has not released, each with a function that
 * closes it.
 */
const checkedOutIn = oncePer<Scope, Map<PgClient, () => void>>(() => new Map());

function noteCheckOut(client: PgClient, scope: Scope): void {
  const { release } = client;
  const checkedOut = checkedOutIn(scope);
  let closed = false;
  client.release = (discard) => {
    checkedOut.delete(client);
    if (!closed) release(discard);
  };
  checkedOut.set(client, () => {
    client.release(true);
    closed = true;
  });
}

/** Makes a Pool hand out the clients of the test that asks for one. */
const routePool = oncePer((pool: Pool) => {
  interceptConnect(pool, async (connect) => {
    const { scope, transaction, refuseWrite } = routeFor<SharedConnection>(pool);
    const client = transaction?.checkOut() ?? (await outsideTests(connect));
    if (scope && !transaction) noteCheckOut(client, scope);
    if (!refuseWrite) return client;
    return standIn(
      client,
      (query) => (onlyReads(query.text) ? query.sendTo(client) : Promise.reject(refuseWrite())),
      client.release,
    );
  });
});

/** Takes a client and begins a transaction. The clean-up rolls back what has not been committed. */
async function begin(pool: Pool, defer: Defer): Promise<PgClient> {
  const client = await (pool.connect() as Promise<PgClient>);
  // Without a listener, a lost connection would end the process. The next statement reports it.
  const ignore = (): void => undefined;
  client.on('error', ignore);
  defer(async () => {
    const rollback = client.query('rollback');
    const usable =
      (await settlesWithin(rollback, FINISHING_TIME)) && (await rollback.catch(ignore));
    if (usable) client.removeListener('error', ignore);
    // Closing the connection rolls back too.
    client.release(!usable);
  });
  await client.query('begin');
  return client;
}

function inTransaction<Result>(pool: Pool, work: Work<Result>): Promise<Result> {
  return withCleanUp(async (defer) => {
    const client = await begin(pool, defer);
    const result = await work(sqlOn(client));
    await client.query('commit');
    return result;
  });
}

async function beginTest(pool: Pool, scope: Scope, defer: Defer): Promise<void> {
  const connection = await begin(pool, defer);
  const shared = new SharedConnection(connection, scope);
  scope.transactions.set(pool, shared);

  // Each `pool.query` in progress adds a listener, and here they all add it to one connection.
  const maxListeners = connection.getMaxListeners();
  connection.setMaxListeners(0);
  defer(() => connection.setMaxListeners(maxListeners));
  defer(async (failed) => {
    if (!(await settlesWithin(shared.close(), FINISHING_TIME)) || failed) return;
    await postgresql.checkDeferred?.(sqlOn(connection));
  });
}

/** A client that is never released may hold locks, and would keep `pool.end()` waiting. */
async function reclaim(scope: Scope): Promise<void> {
  const checkedOut = checkedOutIn(scope);
  const rollbacks = [...checkedOut.keys()].map((client) => client.query('rollback'));
  await settlesWithin(Promise.allSettled(rollbacks), FINISHING_TIME);
  for (const close of checkedOut.values()) close();
}

export function poolDatabase(pool: Pool): Database {
  return {
    dialect: 'postgresql',
    // In one transaction, so that rows may refer to later ones through a deferred foreign key.
    inTest: (work) => inTransaction(pool, work),
    inTransaction: (work) => inTransaction(pool, work),
    async beginTest(scope, defer) {
      routePool(pool);
      await beginTest(pool, scope, defer);
      return pool;
    },
    watchTest(scope, defer) {
      routePool(pool);
      defer(() => reclaim(scope));
      return pool;
    },
  };
}
