// The parts of Knex that are used, described here so that nothing imports it.
import { hasMethod, isObject } from './values';

export type Row = Record<string, unknown>;

/** What a user's type must have to be taken for a Knex instance or transaction. */
export interface KnexLike {
  client: unknown;
  transaction(...args: never[]): unknown;
}

export type Container = (transaction: Transaction) => unknown;

export interface Builder {
  toSQL(): { sql: string } | { sql: string }[];
}

export interface KnexClient {
  dialect: string;
  acquireConnection: () => Promise<unknown>;
  /** Every builder calls this to be run. */
  runner: (builder: Builder) => { ensureConnection: () => Promise<unknown> };
  transaction: (container: Container, config: unknown, outer: unknown) => unknown;
  wrapIdentifier(name: string): string;
  wrapIdentifierImpl(name: string): string;
  on(event: 'query', listener: QueryListener): unknown;
}

type QueryListener = (query: { sql: string }) => void;

export type Insert = PromiseLike<unknown> & { toSQL(): { sql: string; bindings: unknown[] } };

export interface Knex {
  (table: string): { insert(row: Row): Insert };
  client: KnexClient;
  raw(sql: string, bindings?: readonly unknown[]): PromiseLike<unknown>;
  pluck(column: string): { from(source: unknown): PromiseLike<string[]> };
  transaction(): Promise<Transaction>;
  transaction<Result>(
    container: (transaction: Transaction) => Result,
    config?: unknown,
  ): PromiseLike<Awaited<Result>>;
  on(event: 'query', listener: QueryListener): unknown;
  removeListener(event: 'query', listener: QueryListener): unknown;
}

export interface Transaction extends Knex {
  executionPromise: Promise<unknown>;
  isCompleted(): boolean;
  commit: (value?: unknown) => PromiseLike<unknown>;
  rollback: (error?: unknown) => PromiseLike<unknown>;
}

export function isKnex(value: unknown): value is Knex {
  return isObject(value) && hasMethod(value, 'raw') && hasMethod(value.client, 'runner');
}
