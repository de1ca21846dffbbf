import { checkKeys, wrongArgument } from '../arguments';
import { DIALECTS, type Database } from '../database';
import type { Row } from '../knex';
import { isRecord } from '../values';
import { listDatabases, type Db } from './databases';
import { isFileName, readJsonFile } from './fixture-files';

/** Loads fixtures. It takes the same `db` that the test gets. */
export type LoadFixtures = (db: unknown) => Promise<void>;

interface Planning {
  /** The folders in which a file is looked for. */
  folders: string[];
  /** The tables that get rows. It is complete by the time that anything is loaded. */
  tables: Map<Database, string[]>;
}

function inSequence(loaders: readonly LoadFixtures[]): LoadFixtures {
  return async (db) => {
    for (const load of loaders) await load(db);
  };
}

function planFunction(fixture: (db: unknown) => unknown, databases: Database[]): LoadFixtures {
  return async (db) => {
    await fixture(db);
    for (const database of databases) {
      const advanceSequences = DIALECTS[database.dialect]?.advanceSequences;
      if (advanceSequences) await database.inTest(advanceSequences);
    }
  };
}

function planTables(
  path: string,
  fixtures: Row,
  database: Database,
  planning: Planning,
): LoadFixtures {
  const tables = Object.entries(fixtures).map(([table, given]) => {
    const label = `${path}.${table}`;
    const rows = isFileName(given) ? readJsonFile(label, given, planning.folders) : given;
    if (Array.isArray(rows) && rows.every(isRecord)) return { table, rows };
    throw wrongArgument(label, 'an array of rows', rows);
  });
  const fixtureTables = planning.tables.get(database) ?? [];
  fixtureTables.push(...Object.keys(fixtures));
  planning.tables.set(database, fixtureTables);

  const insertRows = DIALECTS[database.dialect]?.insertRows;
  return () =>
    database.inTest(async (sql) => {
      for (const { table, rows } of tables) {
        if (insertRows) await insertRows(sql, table, rows, fixtureTables);
        // One by one: in a joint insert, SQLite gives a column that a row leaves out no default.
        else for (const row of rows) await sql.insert(table, row);
      }
    });
}

function plan(path: string, given: unknown, db: Db, planning: Planning): LoadFixtures {
  if (typeof given === 'function') return planFunction(given as LoadFixtures, listDatabases(db));
  if (Array.isArray(given)) {
    return inSequence(given.map((part, index) => plan(`${path}[${index}]`, part, db, planning)));
  }
  const fixtures = isFileName(given) ? readJsonFile(path, given, planning.folders) : given;
  if (!isRecord(fixtures)) {
    const expected = isFileName(given)
      ? 'a JSON file that holds an object of rows by table'
      : 'an object of rows by table, the name of a JSON file, a function, or a list of these';
    throw wrongArgument(path, expected, fixtures);
  }
  if (!db) throw new TypeError(`${path} needs the db option.`);
  if (!(db instanceof Map)) return planTables(path, fixtures, db, planning);

  checkKeys(path, fixtures, [...db.keys()]);
  return inSequence(
    Object.entries(fixtures).map(([name, part]) => {
      const load = plan(`${path}.${name}`, part, db.get(name), planning);
      return (databases) => load((databases as Row)[name]);
    }),
  );
}

/**
 * Checks now that the fixtures fit the `db` option, and returns a function that loads them for a
 * test.
 */
export function planFixtures(fixtures: unknown, db: Db, folders: string[]): LoadFixtures {
  return plan('testContext: fixtures', fixtures, db, { folders, tables: new Map() });
}
