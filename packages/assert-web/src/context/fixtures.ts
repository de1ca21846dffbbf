import { checkKeys, wrongArgument } from '../arguments';
import { isKnex, type Knex, type Row } from '../knex';
import { isRecord } from '../values';
import type { Db } from './options';
import { advanceSequences } from './tables';

export type LoadFixtures = (db: Db) => unknown;

function inSequence(loaders: readonly LoadFixtures[]): LoadFixtures {
  return async (db) => {
    for (const load of loaders) await load(db);
  };
}

function planTable(path: string, table: string, rows: unknown): LoadFixtures {
  if (!Array.isArray(rows) || !rows.every(isRecord)) {
    throw wrongArgument(`testContext: ${path}`, 'an array of rows', rows);
  }
  return async (db) => {
    const knex = db as Knex;
    // One by one: in a joint insert, SQLite gives a column that a row leaves out no default.
    for (const row of rows as Row[]) await knex(table).insert(row);
    await advanceSequences(knex, table);
  };
}

/** Checks the fixtures against the shape of `db` now, and returns what loads them for each test. */
export function planFixtures(path: string, fixtures: unknown, db: Db): LoadFixtures {
  if (typeof fixtures === 'function') return fixtures as LoadFixtures;
  if (Array.isArray(fixtures)) {
    return inSequence(fixtures.map((part, index) => planFixtures(`${path}[${index}]`, part, db)));
  }
  if (!isRecord(fixtures)) {
    const expected = 'an object of rows by table, a function, or a list of these';
    throw wrongArgument(`testContext: ${path}`, expected, fixtures);
  }
  if (!db) throw new TypeError(`testContext: ${path} needs the db option.`);

  const entries = Object.entries(fixtures);
  if (isKnex(db)) {
    return inSequence(entries.map(([table, rows]) => planTable(`${path}.${table}`, table, rows)));
  }
  checkKeys(`testContext: ${path}`, fixtures, Object.keys(db));
  return inSequence(
    entries.map(([name, part]) => {
      const load = planFixtures(`${path}.${name}`, part, db[name]);
      return (databases) => load((databases as Record<string, Knex>)[name]);
    }),
  );
}
