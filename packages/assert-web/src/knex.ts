// The parts of Knex that are used, described here so that nothing imports it.
import { hasMethod, isObjectLike } from './values';

export type Row = Record<string, unknown>;

/** What a user's type must have to be taken for a Knex instance or transaction. */
export interface KnexLike {
  client: unknown;
  transaction(...args: never[]): unknown;
}

export type Container = (transaction: Transaction) => unknown;

export interface KnexClient {
  dialect: string;
  /** Every builder calls this to be run. */
  runner: (builder: unknown) => unknown;
  transaction: (container: Container, config: unknown, outer: unknown) => unknown;
  wrapIdentifier(name: string): string;
  wrapIdentifierImpl(name: string): string;
}

type QueryListener = (query: { sql: string }) => void;

export interface Knex {
  (table: string): { insert(row: Row): PromiseLike<unknown>; columnInfo(): PromiseLike<Row> };
  client: KnexClient;
  raw(sql: string, bindings?: readonly string[]): PromiseLike<unknown>;
  pluck(column: string): { from(source: unknown): PromiseLike<string[]> };
  transaction(): Promise<Transaction>;
  transaction(container: Container, config?: unknown): PromiseLike<unknown>;
  on(event: 'query', listener: QueryListener): unknown;
  removeListener(event: 'query', listener: QueryListener): unknown;
}

export interface Transaction extends Knex {
  executionPromise: Promise<unknown>;
  isCompleted(): boolean;
  rollback(): PromiseLike<unknown>;
}

export function isKnex(value: unknown): value is Knex {
  return isObjectLike(value) && hasMethod(value, 'raw') && hasMethod(value.client, 'runner');
}
