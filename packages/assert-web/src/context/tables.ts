import type { Knex } from '../knex';
import { DIALECTS, selectNames, type Dialect } from './dialects';

// Of TypeORM, Sequelize, Prisma, Kysely, Drizzle, node-pg-migrate, dbmate and Flyway.
const MIGRATION_TABLES = [
  'migrations',
  'SequelizeMeta',
  '_prisma_migrations',
  'kysely_migration',
  '__drizzle_migrations',
  'pgmigrations',
  'schema_migrations',
  'flyway_schema_history',
];

export function checkCanEmpty({ client }: Knex): Dialect {
  const dialect = DIALECTS[client.dialect];
  if (dialect) return dialect;
  throw new TypeError(
    'testContext: transaction: false can empty the tables of SQLite, PostgreSQL and MySQL, ' +
      `but db is ${client.dialect}.`,
  );
}

/** Knex's own can have any name, but always comes with a lock table. */
async function listMigrationTables(db: Knex, tables: readonly string[]): Promise<string[]> {
  const found = [...MIGRATION_TABLES];
  for (const lock of tables.filter((table) => table.endsWith('_lock'))) {
    const columns = Object.keys(await db(lock).columnInfo());
    if (columns.some((column) => /^is_?locked$/i.test(column))) {
      found.push(lock, lock.replace(/_lock$/, ''));
    }
  }
  return found;
}

export async function emptyTables(db: Knex): Promise<void> {
  const dialect = checkCanEmpty(db);
  await db.transaction(async (transaction) => {
    const all = await selectNames(transaction, dialect.tables);
    const spared = await listMigrationTables(transaction, all);
    const tables = all
      .filter((table) => !spared.includes(table))
      // These are the database's own names, so the user's mapping of names must not apply.
      .map((table) => db.client.wrapIdentifierImpl(table));
    if (tables.length > 0) await dialect.empty(transaction, tables);
  });
}

export async function advanceSequences(db: Knex, table: string): Promise<void> {
  const quoted = table.split('.').map((part) => db.client.wrapIdentifier(part));
  await DIALECTS[db.client.dialect]?.advanceSequences?.(db, quoted.join('.'));
}
