import type { Knex } from '../knex';

/** Emptying needs no order of the tables, so foreign keys may even form a cycle. */
export interface Dialect {
  /** Selects the application's tables, in a column called `name`. */
  tables: string;
  /** Deletes all rows and restarts the ids. Runs in a transaction, with the names quoted. */
  empty(db: Knex, tables: readonly string[]): Promise<void>;
  /** Moves the table's ids past those of rows that were inserted with their own. */
  advanceSequences?(db: Knex, table: string): Promise<void>;
}

/** Goes through the builder, because each driver returns raw results in a shape of its own. */
export async function selectNames(db: Knex, sql: string, bindings?: string[]): Promise<string[]> {
  const column = db.client.wrapIdentifier('name');
  return db.pluck('name').from(db.raw(`(select name as ${column} from (${sql}) a) b`, bindings));
}

const sqlite: Dialect = {
  // Virtual tables come last, since triggers on the others may keep them in step.
  tables: `select name from pragma_table_list
    where schema = 'main' and type in ('table', 'virtual') and name not glob 'sqlite_*'
    order by type limit -1`,
  async empty(db, tables) {
    await db.raw('pragma defer_foreign_keys = on');
    // A trigger may write to a table that is empty already, so go on until a round finds no row.
    for (let round = 0, found = true; found && round < tables.length; round++) {
      found = false;
      for (const table of tables) {
        if ((await selectNames(db, `select 1 as name from ${table} limit 1`)).length > 0) {
          await db.raw(`delete from ${table}`);
          found = true;
        }
      }
    }
    const counters = "select name from sqlite_master where name = 'sqlite_sequence'";
    if ((await selectNames(db, counters)).length > 0) await db.raw('delete from sqlite_sequence');
  },
};

const postgresql: Dialect = {
  // Tables that belong to an extension, such as PostGIS, are not the application's.
  tables: `select relname as name from pg_class
    where relkind in ('r', 'p') and pg_table_is_visible(oid)
      and relnamespace in (select oid from pg_namespace where nspname = any (current_schemas(false)))
      and oid not in (select objid from pg_depend where deptype = 'e')`,
  async empty(db, tables) {
    await db.raw(`truncate ${tables.join(', ')} restart identity`);
  },
  async advanceSequences(db, table) {
    const statements = await selectNames(
      db,
      `select format(
          'select setval(%1$L, max(%2$I)) from %3$s having max(%2$I) > coalesce(pg_sequence_last_value(%1$L), 0)',
          counter, attname, attrelid::regclass) as name
        from pg_attribute, pg_get_serial_sequence(attrelid::regclass::text, attname) counter
        where attrelid = ?::regclass and not attisdropped and counter is not null`,
      [table],
    );
    for (const statement of statements) await db.raw(statement);
  },
};

const mysql: Dialect = {
  tables: `select table_name as name from information_schema.tables
    where table_schema = database() and table_type = 'BASE TABLE'`,
  async empty(db, tables) {
    await db.raw('set @assert_web_checks = @@foreign_key_checks, foreign_key_checks = 0');
    try {
      for (const table of tables) await db.raw(`truncate table ${table}`);
    } finally {
      await db.raw('set foreign_key_checks = @assert_web_checks');
    }
  },
};

/** By Knex's name for the dialect, which all drivers for one database share. */
export const DIALECTS: Partial<Record<string, Dialect>> = { sqlite3: sqlite, postgresql, mysql };
