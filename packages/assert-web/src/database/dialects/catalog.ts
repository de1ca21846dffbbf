import type { Sql } from '../database';
import type { Reference, Table } from './dialect';

/** Runs a statement whose rows each hold one JSON text, and parses them. */
export async function selectJson<Value>(db: Sql, sql: string): Promise<Value[]> {
  return (await db.select(sql)).map((text) => JSON.parse(text) as Value);
}

export function tableNamed(db: Sql, name: string): Table {
  return { name, sql: db.quote(name) };
}

/**
 * Reads foreign keys. The statement must return one text for each column of a key, with four lines:
 * the table, the key, the column and the target table.
 */
export async function selectReferences(db: Sql, sql: string): Promise<Reference[]> {
  const references = new Map<string, Reference>();
  for (const row of await db.select(sql)) {
    const [from = '', key, column = '', to = ''] = row.split('\n');
    const id = [from, key].join('\n');
    const columns = [...(references.get(id)?.columns ?? []), db.quote(column)];
    references.set(id, { from: tableNamed(db, from), columns, to: tableNamed(db, to) });
  }
  return [...references.values()];
}

export async function hasRows(db: Sql, table: Table, condition = '1 = 1'): Promise<boolean> {
  const sql = `select 1 as name from ${table.sql} where ${condition} limit 1`;
  return (await db.select(sql)).length > 0;
}
