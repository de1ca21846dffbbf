import { PG_CLIENT_REPAIRS, PG_POOL_REPAIRS, repairedMethods } from '../async-context/libraries';
import { wrongArgument } from '../arguments';
import { intercept } from '../intercept';
import { oncePer } from '../once-per';
import { isKnex, type Knex } from '../knex';
import { isPool, textOf, type PgClient, type Pool } from '../pg';
import type { Stop } from '../shared-use';

/** Calls `record` for each statement that a client sends, until the returned function is called. */
export type QueryAdapter = (record: (sql: string) => void) => () => void;

export type Source = Knex | Pool | QueryAdapter;

type OnStatement = (sql: string) => void;

function listenToKnex(knex: Knex, record: OnStatement): Stop {
  const listener = (query: { sql: string }): void => {
    record(query.sql);
  };
  knex.on('query', listener);
  return () => knex.removeListener('query', listener);
}

/** pg has no event for a statement, so each client of the pool is made to report its own. */
const tapPool = oncePer((pool: Pool) => {
  const tap: { record?: OnStatement } = {};
  const tapClient = oncePer((client: PgClient) => {
    intercept<object>(client, (original) => repairedMethods(original, PG_CLIENT_REPAIRS));
    intercept(client, (original) => ({
      query(this: PgClient, ...args) {
        tap.record?.(textOf(args[0]));
        return original.query.apply(this, args);
      },
    }));
  });
  // This comes after the pool's `connect` event, so what sets up a new connection is not counted.
  pool.on('acquire', tapClient);
  intercept<object>(pool, (original) => repairedMethods(original, PG_POOL_REPAIRS));
  for (const client of pool._clients ?? []) tapClient(client);
  return tap;
});

function listenToPool(pool: Pool, record: OnStatement): Stop {
  const tap = tapPool(pool);
  tap.record = record;
  return () => (tap.record = undefined);
}

function listenToAdapter(adapter: QueryAdapter, record: OnStatement): Stop {
  const stop: unknown = adapter(record);
  if (typeof stop !== 'function') {
    throw wrongArgument('queries: the result of the db adapter', 'a function that stops it', stop);
  }
  return stop as Stop;
}

export function isAdapter(source: Source): source is QueryAdapter {
  return !isKnex(source) && !isPool(source);
}

export function listen(source: Source, record: OnStatement): Stop {
  if (isKnex(source)) return listenToKnex(source, record);
  return isPool(source) ? listenToPool(source, record) : listenToAdapter(source, record);
}
