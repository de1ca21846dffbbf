import { wrongDatabase } from '../arguments';
import type { Defer } from '../clean-up';
import {
  databaseOf,
  emptyTables,
  isDatabase,
  type Database,
  type EmptyingOptions,
  type Scope,
} from '../database';
import { isClassInstance, isRecord } from '../values';

/** The `db` option: one database, several by name, or none. */
export type Db = Database | Map<string, Database> | undefined;

/** How a test's changes are undone. */
export type Undoing = 'rollback' | EmptyingOptions;

export function readDb(db: unknown): Db {
  if (db === undefined) return undefined;
  if (isDatabase(db)) return databaseOf(db);
  const entries = isRecord(db) ? Object.entries(db) : [];
  const wrong = entries.find(([, value]) => !isDatabase(value));
  // The fields of an instance, such as a pg Client, were not meant as names of databases.
  if (entries.length === 0 || (wrong && isClassInstance(db))) {
    const expected = 'a Knex instance, a pg Pool, or an object of them by name';
    throw wrongDatabase('testContext: db', expected, db);
  }
  return new Map(
    entries.map(([name, value]) => {
      if (isDatabase(value)) return [name, databaseOf(value)];
      throw wrongDatabase(`testContext: db.${name}`, 'a Knex instance or a pg Pool', value);
    }),
  );
}

export function listDatabases(db: Db): Database[] {
  if (db instanceof Map) return [...new Set(db.values())];
  return db ? [db] : [];
}

/** Returns `db` as the test gets it, and arranges for the test's changes to be undone. */
export async function isolate(
  db: Db,
  undoing: Undoing,
  scope: Scope,
  defer: Defer,
): Promise<unknown> {
  const isolated = new Map<Database, unknown>();
  for (const database of listDatabases(db)) {
    if (undoing === 'rollback') {
      isolated.set(database, await database.beginTest(scope, defer));
    } else {
      defer((failed) => emptyTables(database, undoing.keep, failed));
      // What a failed test left open holds a connection and locks that the emptying needs.
      isolated.set(database, database.watchTest(scope, defer));
    }
  }
  if (!(db instanceof Map)) return db && isolated.get(db);
  return Object.fromEntries([...db].map(([name, database]) => [name, isolated.get(database)]));
}
