import type { Dialect, Table } from './dialects';
import type { Sql } from './database';

// In lower case. A database is often migrated by a tool of another language than its tests.
const KNOWN = new Set([
  '__diesel_schema_migrations',
  '__drizzle_migrations',
  '__efmigrationshistory',
  '_prisma_migrations',
  '_sqlx_migrations',
  '_yoyo_log',
  '_yoyo_migration',
  '_yoyo_version',
  'adonis_schema',
  'adonis_schema_versions',
  'alembic_version',
  'ar_internal_metadata',
  'atlas_schema_revisions',
  'databasechangelog',
  'databasechangeloglock',
  'django_migrations',
  'doctrine_migration_versions',
  'flyway_schema_history',
  'goose_db_version',
  'gorp_migrations',
  'kysely_migration',
  'migrations',
  'migrations_state',
  'mikro_orm_migrations',
  'pgmigrations',
  'phinxlog',
  'refinery_schema_history',
  'schema_migrations',
  'schema_version',
  'schemaversion',
  'seaql_migrations',
  'sequelizemeta',
  'typeorm_metadata',
]);

/** The names of the tables in which migration tools keep their state. */
export async function findMigrationTables(
  db: Sql,
  dialect: Dialect,
  tables: readonly Table[],
): Promise<string[]> {
  const found = tables.map(({ name }) => name).filter((name) => KNOWN.has(name.toLowerCase()));
  // Knex's own can have any name, but always comes with a lock table.
  for (const lock of tables.filter(({ name }) => name.endsWith('_lock'))) {
    const columns = await dialect.columnNames(db, lock);
    if (columns.some((column) => /^is_?locked$/i.test(column))) {
      found.push(lock.name, lock.name.replace(/_lock$/, ''));
    }
  }
  return found;
}
