import { stringLiteral } from '../../sql';
import type { Sql } from '../database';
import { selectReferences, tableNamed } from './catalog';
import type { Dialect } from './dialect';

async function withVariable<Result>(
  db: Sql,
  name: string,
  value: number,
  work: () => Promise<Result>,
): Promise<Result> {
  await db.run(`set @assert_web_${name} = @@${name}, ${name} = ${value}`);
  try {
    return await work();
  } finally {
    await db.run(`set ${name} = @assert_web_${name}`);
  }
}

export const mysql: Dialect = {
  // It commits when the schema changes.
  endsTransactionsItself: true,

  databaseName: async (db) => (await db.select('select database() as name'))[0],

  async tables(db) {
    const names = await db.select(`select table_name as name from information_schema.tables
      where table_schema = database() and table_type = 'BASE TABLE'`);
    return names.map((name) => tableNamed(db, name));
  },

  columnNames: (db, { name }) =>
    db.select(`select column_name as name from information_schema.columns
      where table_schema = database() and table_name = ${stringLiteral(name)}`),

  references: (db) =>
    selectReferences(
      db,
      `select concat_ws('\n', table_name, constraint_name, column_name, referenced_table_name)
          as name
        from information_schema.key_column_usage
        where table_schema = database() and referenced_table_schema = database()`,
    ),

  empty: (db, tables) =>
    withVariable(db, 'foreign_key_checks', 0, async () => {
      for (const { sql } of tables) await db.run(`truncate table ${sql}`);
    }),

  withLockTimeout: (db, seconds, work) => withVariable(db, 'lock_wait_timeout', seconds, work),
};
