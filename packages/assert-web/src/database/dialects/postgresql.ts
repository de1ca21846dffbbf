import { COMMIT_CHECK, stringLiteral } from '../../sql';
import { isObject } from '../../values';
import type { Sql } from '../database';
import { selectJson } from './catalog';
import { advanceSequences, insertRows } from './postgresql-rows';
import type { Dialect, Reference, Table } from './dialect';

/**
 * Raises the errors that a commit would raise for deferred constraints. The block ends with an
 * exception of its own, which undoes `set constraints` and so defers them again.
 */
export const CHECK_DEFERRED =
  `${COMMIT_CHECK} do $$ begin set constraints all immediate; raise sqlstate 'AW000'; ` +
  "exception when sqlstate 'AW000' then null; end $$";

const hasCode = (error: unknown, code: string): boolean => isObject(error) && error.code === code;

/** After a failed statement, PostgreSQL refuses all others until the transaction is rolled back. */
export const isAborted = (error: unknown): boolean => hasCode(error, '25P02');

/**
 * Selects a `Table` as JSON. A partition counts as the table that it is part of. `only` keeps a
 * statement from reaching the tables that inherit from this one.
 */
function tableJson(oid: string): string {
  return `(select json_build_object('name', relname, 'schema', nspname,
      'sql', case relkind when 'r' then 'only ' else '' end || format('%I.%I', nspname, relname))
    from pg_class own join pg_namespace space on space.oid = relnamespace
    where own.oid = coalesce(pg_partition_root(${oid}), ${oid}))`;
}

function columnsJson(table: string, numbers: string): string {
  return `(select json_agg(quote_ident(attname) order by array_position(${numbers}, attnum))
    from pg_attribute where attrelid = ${table} and attnum = any (${numbers}))`;
}

const oidOf = ({ sql }: Table): string => `${stringLiteral(sql.replace(/^only /, ''))}::regclass`;

/** TRUNCATE refuses a table that is referred to by one which is not truncated with it. */
function findTruncatable(tables: readonly Table[], references: readonly Reference[]): Set<string> {
  const found = new Set(tables.map(({ sql }) => sql));
  for (let size = Infinity; found.size < size;) {
    size = found.size;
    for (const { from, to } of references) if (!found.has(from.sql)) found.delete(to.sql);
  }
  return found;
}

async function deleteAll(db: Sql, tables: readonly Table[]): Promise<void> {
  // In one statement, because foreign keys are checked at its end.
  const deletes = tables.map(({ sql }, index) => `d${index} as (delete from ${sql})`);
  await db.run(`with ${deletes.join(', ')} select 1`);
  await db.run(`select setval(seqrelid, seqstart, false)
    from pg_sequence join pg_depend on objid = seqrelid and classid = 'pg_class'::regclass
    where deptype in ('a', 'i') and refobjid in (${tables.map(oidOf).join(', ')})`);
  // TRUNCATE also refuses a table for which a deferred check is still to come.
  await db.run('set constraints all immediate');
}

async function describeLockHolders(db: Sql): Promise<string[]> {
  return db.select(`select distinct
      format('Process %s (%s) has locked %s.', pid, state, string_agg(distinct relname, ', ')) as name
    from pg_locks join pg_stat_activity using (pid) join pg_class on pg_class.oid = relation
    where granted and pid <> pg_backend_pid() and datname = current_database()
      and relkind in ('r', 'p') and relnamespace <> 'pg_catalog'::regnamespace
    group by pid, state limit 3`);
}

export const postgresql: Dialect = {
  databaseName: async (db) => (await db.select('select current_database() as name'))[0],

  // Tables that belong to an extension, such as PostGIS, are not the application's.
  tables: (db) =>
    selectJson<Table>(
      db,
      `select ${tableJson('pg_class.oid')}::text as name from pg_class
        where relkind in ('r', 'p') and not relispartition and pg_table_is_visible(oid)
          and relnamespace in (select oid from pg_namespace where nspname = any (current_schemas(false)))
          and oid not in (select objid from pg_depend where deptype = 'e')
        order by relname`,
    ),

  columnNames: (db, table) =>
    db.select(`select attname as name from pg_attribute where attrelid = ${oidOf(table)}`),

  references: (db) =>
    selectJson<Reference>(
      db,
      `select json_build_object(
          'from', ${tableJson('conrelid')}, 'columns', ${columnsJson('conrelid', 'conkey')},
          'to', ${tableJson('confrelid')}, 'targetColumns', ${columnsJson('confrelid', 'confkey')}
        )::text as name
        from pg_constraint where contype = 'f' and conparentid = 0`,
    ),

  async empty(db, tables, references) {
    const truncatable = findTruncatable(tables, references);
    const truncate = async (): Promise<void> => {
      if (truncatable.size === 0) return;
      await db.run(`truncate ${[...truncatable].join(', ')} restart identity`);
    };
    await db.run('set constraints all immediate');
    await truncate();
    const others = tables.filter(({ sql }) => !truncatable.has(sql));
    if (others.length === 0) return;
    await deleteAll(db, others);
    // Again, for the rows that triggers on the deletes have written.
    await truncate();
  },

  async withLockTimeout(db, seconds, work) {
    await db.run(`set local lock_timeout = '${seconds}s'; savepoint assert_web_locks`);
    try {
      return await work();
    } catch (error) {
      if (!hasCode(error, '55P03')) throw error;
      await db.run('rollback to assert_web_locks');
      const advice = 'End its transaction before the test ends.';
      const holders = (await describeLockHolders(db)).join(' ');
      throw new Error(
        `testContext: cannot empty the tables, because another connection holds a lock. ${holders} ${advice}`,
        { cause: error },
      );
    }
  },

  async checkDeferred(db) {
    try {
      await db.run(CHECK_DEFERRED);
    } catch (error) {
      if (isAborted(error)) return;
      // Knex starts the message with the statement, which is not one of the user's.
      const failure = error as Error;
      failure.message = failure.message.replace(CHECK_DEFERRED, 'COMMIT');
      failure.stack = failure.stack?.replace(CHECK_DEFERRED, 'COMMIT');
      throw failure;
    }
  },

  insertRows,
  advanceSequences,
};
