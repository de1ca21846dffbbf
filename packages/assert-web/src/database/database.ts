import type { Defer } from '../clean-up';
import type { Row } from '../knex';
import type { Scope } from './scope';

/** Runs this package's own statements, whichever library holds the connection. */
export interface Sql {
  run(sql: string): Promise<void>;
  /** The values in the statement's column called `name`. */
  select(sql: string): Promise<string[]>;
  /** With `overriding`, the row may set a column that is `generated always as identity`. */
  insert(table: string, row: Row, overriding?: boolean): Promise<void>;
  /** Quotes a name as the database has it. */
  quote(name: string): string;
  /** Quotes a name as the user writes it, which Knex may be set up to turn into snake_case. */
  quoteMapped(name: string): string;
}

export type Work<Result> = (sql: Sql) => Promise<Result>;

/** One Knex instance or Pool. */
export interface Database {
  /** Knex's name for the dialect, which all drivers for one database share. */
  dialect: string;
  /** Runs `work` where the current test's own statements go. */
  inTest<Result>(work: Work<Result>): Promise<Result>;
  inTransaction<Result>(work: Work<Result>): Promise<Result>;
  /** Begins the transaction that is rolled back after the test, and returns the test's `db`. */
  beginTest(scope: Scope, defer: Defer): Promise<unknown>;
  /**
   * For `transaction: false`: arranges to end whatever the test leaves open, and returns the test's
   * `db`.
   */
  watchTest(scope: Scope, defer: Defer): unknown;
}
