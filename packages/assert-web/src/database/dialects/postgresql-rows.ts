/**
 * A PostgreSQL sequence is not rolled back, and does not notice rows that are inserted with an id
 * of their own. It cannot be reset either, since other connections share it. So fixture rows are
 * numbered here, as SQLite would number them, and sequences only ever move forward.
 */
import type { Row } from '../../knex';
import { stringLiteral } from '../../sql';
import { hasConcurrentTests } from '../scope';
import type { Sql } from '../database';
import { selectJson } from './catalog';

/** An integer column that takes its values from a rising sequence. */
interface Counter {
  /** Quoted, as is `sequence`. */
  table: string;
  column: string;
  sequence: string;
  start: string;
  generatedAlways: boolean;
}

function listCounters(db: Sql, condition: string): Promise<Counter[]> {
  return selectJson<Counter>(
    db,
    `select json_build_object('table', attrelid::regclass::text, 'column', attname,
        'sequence', seqrelid::regclass::text, 'start', seqstart::text,
        'generatedAlways', attidentity = 'a')::text as name
      from (
        select refobjid as attrelid, refobjsubid as attnum, objid as seqrelid from pg_depend
          where classid = 'pg_class'::regclass and deptype = 'i'
        union
        select adrelid, adnum, refobjid from pg_attrdef
          join pg_depend on classid = 'pg_attrdef'::regclass and objid = pg_attrdef.oid
          where pg_get_expr(adbin, adrelid) like 'nextval(%'
      ) uses join pg_attribute using (attrelid, attnum) join pg_sequence using (seqrelid)
        join pg_class on pg_class.oid = attrelid
      where ${condition} and seqincrement > 0 and relkind in ('r', 'p')
        and atttypid in ('int2'::regtype, 'int4'::regtype, 'int8'::regtype)
        and has_table_privilege(attrelid, 'select') and has_table_privilege(seqrelid, 'select')
        and has_table_privilege(seqrelid, 'update')`,
  );
}

function advance(db: Sql, { table, column, sequence }: Counter): string {
  return `select setval(${stringLiteral(sequence)}, highest)
    from (select max(${db.quote(column)}) as highest from ${table}) ids, ${sequence}
    where highest > last_value or (highest = last_value and not is_called)`;
}

async function advanceAll(db: Sql, counters: readonly Counter[]): Promise<void> {
  if (counters.length === 0) return;
  await db.run(counters.map((counter) => advance(db, counter)).join(' union all '));
}

export async function advanceSequences(db: Sql): Promise<void> {
  const isReachable = `has_schema_privilege(relnamespace, 'usage')
    and not pg_is_other_temp_schema(relnamespace)`;
  await advanceAll(db, await listCounters(db, isReachable));
}

function keyOf(db: Sql, row: Row, column: string): string | undefined {
  return Object.keys(row).find((key) => db.quoteMapped(key) === db.quote(column));
}

/**
 * Gives each row without an id the next number after the highest so far, skipping ids that other
 * rows have.
 */
async function numberRows(db: Sql, counter: Counter, rows: readonly Row[]): Promise<void> {
  const { table, column, start } = counter;
  const ids = rows.map((row) => row[keyOf(db, row, column) ?? column] ?? undefined);
  if (!ids.includes(undefined) || db.quoteMapped(column) !== db.quote(column)) return;

  const [first = start] = await db.select(
    `select greatest(max(${db.quote(column)})::numeric + 1, ${start})::text as name from ${table}`,
  );
  const given = ids.map(String);
  let next = BigInt(first);
  for (const [index, row] of rows.entries()) {
    const id = given[index] ?? '';
    if (ids[index] === undefined) {
      while (given.includes(String(next))) next++;
      row[keyOf(db, row, column) ?? column] = String(next++);
    } else if (/^\d+$/.test(id) && BigInt(id) >= next) {
      next = BigInt(id) + 1n;
    }
  }
}

/** pg would send an array as a PostgreSQL array, which a JSON column does not accept. */
async function encodeJsonArrays(db: Sql, oid: string, rows: readonly Row[]): Promise<void> {
  if (!rows.some((row) => Object.values(row).some(Array.isArray))) return;
  const columns = await db.select(`select attname as name from pg_attribute
    where attrelid = ${oid} and atttypid in ('json'::regtype, 'jsonb'::regtype)`);
  for (const row of rows) {
    for (const key of columns.map((column) => keyOf(db, row, column))) {
      if (key && Array.isArray(row[key])) row[key] = JSON.stringify(row[key]);
    }
  }
}

function oidOf(db: Sql, table: string): string {
  const parts = table.split('.').map((part) => db.quoteMapped(part));
  return `to_regclass(${stringLiteral(parts.join('.'))})`;
}

/**
 * Whether the rows are numbered here. If two open transactions insert the same id, one waits for
 * the other to end. So concurrent tests take their ids from the sequence, unless another table of
 * the fixtures has a foreign key to this one.
 */
async function needsFixedIds(db: Sql, oid: string, fixtureTables: string[]): Promise<boolean> {
  if (!hasConcurrentTests()) return true;
  const keys = await db.select(`select conname as name from pg_constraint
    where confrelid = ${oid} and conrelid in (${fixtureTables.map((name) => oidOf(db, name)).join()})`);
  return keys.length > 0;
}

/** `fixtureTables` are all the tables that the test has fixture rows for. */
export async function insertRows(
  db: Sql,
  table: string,
  original: readonly Row[],
  fixtureTables: string[],
): Promise<void> {
  const oid = oidOf(db, table);
  const rows = original.map((row) => ({ ...row }));
  const counters = await listCounters(db, `attrelid = ${oid}`);
  const numbered = counters.length > 0 && (await needsFixedIds(db, oid, fixtureTables));
  if (numbered) for (const counter of counters) await numberRows(db, counter, rows);
  await encodeJsonArrays(db, oid, rows);

  const overriding = counters.some(({ generatedAlways }) => generatedAlways);
  for (const row of rows) {
    await db.insert(table, row, overriding);
    if (!numbered) await advanceAll(db, counters);
  }
  if (numbered) await advanceAll(db, counters);
}
