import { basename } from 'node:path';
import { COMMIT_CHECK, stringLiteral } from '../../sql';
import { hasRows, selectReferences, tableNamed } from './catalog';
import type { Dialect } from './dialect';

export const sqlite: Dialect = {
  // With `insert or rollback`, or a trigger's `raise(rollback)`.
  endsTransactionsItself: true,

  async databaseName(db) {
    const [file] = await db.select('select file as name from pragma_database_list where seq = 0');
    return file ? basename(file) : undefined;
  },

  async tables(db) {
    // Virtual tables come last, since triggers on the other tables may write to them.
    const names = await db.select(`select name from pragma_table_list
      where schema = 'main' and type in ('table', 'virtual') and name not glob 'sqlite_*'
      order by type limit -1`);
    return names.map((name) => tableNamed(db, name));
  },

  columnNames: (db, { name }) =>
    db.select(`select name from pragma_table_info(${stringLiteral(name)})`),

  references: (db) =>
    selectReferences(
      db,
      `select source.name || char(10) || key.id || char(10) || key."from" || char(10) || target.name
          as name
        from sqlite_master source, pragma_foreign_key_list(source.name) key, sqlite_master target
        where source.type = 'table' and target.name = key."table" collate nocase`,
    ),

  async empty(db, tables) {
    await db.run('pragma defer_foreign_keys = on');
    // A trigger may write to a table that is empty already, so go on until a round finds no row.
    for (let round = 0, found = true; found && round < tables.length; round++) {
      found = false;
      for (const table of tables) {
        if (await hasRows(db, table)) {
          await db.run(`delete from ${table.sql}`);
          found = true;
        }
      }
    }
    if (await hasRows(db, tableNamed(db, 'sqlite_master'), "name = 'sqlite_sequence'")) {
      const names = tables.map(({ name }) => stringLiteral(name)).join(', ');
      await db.run(`delete from sqlite_sequence where name in (${names})`);
    }
  },

  // SQLite gives up by itself, after the connection's busy timeout.
  withLockTimeout: (_db, _seconds, work) => work(),

  async checkDeferred(db) {
    const [violation] = await db.select(`${COMMIT_CHECK}
      select source.name || ' refers to a row of ' || found.parent as name
        from sqlite_master source cross join pragma_foreign_key_check(source.name) found
        where source.type = 'table' and (select foreign_keys from pragma_foreign_keys)
          and (source.sql like '%initially%deferred%'
            or (select defer_foreign_keys from pragma_defer_foreign_keys))
        limit 1`);
    if (violation) throw new Error(`FOREIGN KEY constraint failed: ${violation} that is not there`);
  },
};
