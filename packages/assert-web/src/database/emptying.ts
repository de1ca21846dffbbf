import { settlesWithin } from '../timers';
import { DIALECTS, type Dialect, type Reference, type Table } from './dialects';
import { hasRows } from './dialects/catalog';
import { findMigrationTables } from './migration-tables';
import type { Database, Sql, Work } from './database';

/** In seconds. The short wait lets a test's own failure be reported before the runner's timeout. */
const LOCK_TIMEOUT = { passed: 3, failed: 1 };
/** In milliseconds, and only after a failure. */
const CONNECTION_TIMEOUT = 1500;

/** What emptying one database would do. */
export interface Survey {
  db: Sql;
  dialect: Dialect;
  emptied: Table[];
  /** The application's tables, and all others that a foreign key starts from. */
  known: Table[];
  references: Reference[];
}

/** Rows in a table that is not emptied, whose foreign key refers to rows that will be deleted. */
export interface Dependents {
  table: Table;
  condition: string;
  on: Table;
}

export function dialectToEmpty(database: Database): Dialect {
  const dialect = DIALECTS[database.dialect];
  if (dialect) return dialect;
  throw new TypeError(
    'testContext: transaction: false can empty the tables of SQLite, PostgreSQL and MySQL, ' +
      `but db is ${database.dialect}.`,
  );
}

export function fullName({ schema, name }: Table): string {
  return schema ? `${schema}.${name}` : name;
}

export function isNamed(db: Sql, table: Table, name: string): boolean {
  return (
    name === table.name || name === fullName(table) || db.quoteMapped(name) === db.quote(table.name)
  );
}

/**
 * If no connection is free within `timeout`, `work` is cancelled, since it would otherwise run
 * during another test.
 */
async function inTransactionSoon<Result>(
  database: Database,
  timeout: number | undefined,
  work: Work<Result>,
): Promise<Result> {
  if (timeout === undefined) return database.inTransaction(work);
  const noConnection = new Error(
    'testContext: cannot empty the tables, because all connections of the pool are in use.',
  );
  let state = 'waiting';
  const result = database.inTransaction((db) => {
    if (state !== 'waiting') throw noConnection;
    state = 'begun';
    return work(db);
  });
  if ((await settlesWithin(result, timeout)) || state === 'begun') return result;
  state = 'given up';
  throw noConnection;
}

/** Runs `work` in a transaction, with a survey of what is to be emptied. */
export function withSurvey<Result>(
  database: Database,
  { keep, failed = false }: { keep: readonly string[]; failed?: boolean },
  work: (survey: Survey) => Promise<Result>,
): Promise<Result> {
  const dialect = dialectToEmpty(database);
  return inTransactionSoon(database, failed ? CONNECTION_TIMEOUT : undefined, (db) =>
    dialect.withLockTimeout(db, LOCK_TIMEOUT[failed ? 'failed' : 'passed'], async () => {
      const tables = await dialect.tables(db);
      const spared = [...keep, ...(await findMigrationTables(db, dialect, tables))];
      const emptied = tables.filter((table) => !spared.some((name) => isNamed(db, table, name)));
      const references = await dialect.references(db);
      const known = [...tables, ...references.map(({ from }) => from)];
      return work({ db, dialect, emptied, known, references });
    }),
  );
}

/** Follows foreign keys out of the emptied tables. Rows come before the rows that they refer to. */
export async function findDependents(survey: Survey): Promise<Dependents[]> {
  const { db, emptied, references } = survey;
  const isEmptied = (table: Table): boolean => emptied.some(({ sql }) => sql === table.sql);
  const leadingOut = references.filter(({ from }) => !isEmptied(from));
  const found: Dependents[] = [];

  async function follow(path: Reference[], key: Reference, condition: string): Promise<void> {
    const { from: table, to: on } = key;
    if (path.includes(key) || !(await hasRows(db, table, condition))) return;
    for (const next of leadingOut.filter(({ to }) => to.sql === table.sql)) {
      if (!next.targetColumns) continue;
      const targets = `select ${next.targetColumns.join()} from ${table.sql} where ${condition}`;
      await follow([...path, key], next, `(${next.columns.join()}) in (${targets})`);
    }
    found.push({ table, condition, on });
  }

  for (const key of leadingOut.filter(({ to }) => isEmptied(to))) {
    await follow([], key, key.columns.map((column) => `${column} is not null`).join(' and '));
  }
  return found;
}

export function dependentsError({ table, on }: Dependents): Error {
  return new Error(
    `testContext: cannot empty ${fullName(on)}, because rows of ${fullName(table)} refer to it, ` +
      `and that table is not emptied. Add '${on.name}' to keep, or delete those rows.`,
  );
}

async function empty(survey: Survey, keep: readonly string[]): Promise<void> {
  const { db, dialect, emptied, references } = survey;
  // There were no such rows before the first test, so a test has made these, and they may be
  // deleted.
  for (const dependents of await findDependents(survey)) {
    const { table, condition } = dependents;
    if (keep.some((name) => isNamed(db, table, name))) throw dependentsError(dependents);
    await db.run(`delete from ${table.sql} where ${condition}`);
  }
  if (emptied.length > 0) await dialect.empty(db, emptied, references);
}

export function emptyTables(
  database: Database,
  keep: readonly string[],
  failed: boolean,
): Promise<void> {
  return withSurvey(database, { keep, failed }, (survey) => empty(survey, keep));
}
