import type { Row } from '../../knex';
import type { Sql } from '../database';

export interface Table {
  name: string;
  /** How a statement names the table. It also tells tables apart. */
  sql: string;
  schema?: string;
}

/** A foreign key. The columns are quoted. */
export interface Reference {
  from: Table;
  columns: string[];
  to: Table;
  /** Needed only where tables of other schemas are followed. */
  targetColumns?: string[];
}

export interface Dialect {
  /** Whether a statement other than COMMIT and ROLLBACK can end a transaction. */
  endsTransactionsItself?: boolean;
  /** `undefined` for a database that lives in memory. */
  databaseName(db: Sql): Promise<string | undefined>;
  /** The application's tables. */
  tables(db: Sql): Promise<Table[]>;
  columnNames(db: Sql, table: Table): Promise<string[]>;
  references(db: Sql): Promise<Reference[]>;
  /**
   * Deletes all rows and restarts the ids. It runs in a transaction, and needs no order of the
   * tables, so foreign keys may even form a cycle.
   */
  empty(db: Sql, tables: readonly Table[], references: readonly Reference[]): Promise<void>;
  /** Runs `work` so that it fails if it waits for a lock for longer than `seconds`. */
  withLockTimeout<Result>(db: Sql, seconds: number, work: () => Promise<Result>): Promise<Result>;
  /** Throws what a commit would throw. */
  checkDeferred?(db: Sql): Promise<void>;
  /** Inserts fixtures, where one `insert` for each row is not enough. */
  insertRows?: (
    db: Sql,
    table: string,
    rows: readonly Row[],
    fixtureTables: string[],
  ) => Promise<void>;
  /** Moves every sequence past the ids that rows were explicitly inserted with. */
  advanceSequences?: (db: Sql) => Promise<void>;
}
