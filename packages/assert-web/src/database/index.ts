import { oncePer } from '../once-per';
import { isKnex, type Knex } from '../knex';
import { isPool, type Pool } from '../pg';
import type { Database } from './database';
import { knexDatabase } from './knex-database';
import { poolDatabase } from './pool-database';

export { DIALECTS } from './dialects';
export { dialectToEmpty, emptyTables } from './emptying';
export { checkMayEmpty, type EmptyingOptions } from './safe-to-empty';
export { inScope, type Scope } from './scope';
export type { Database } from './database';

export function isDatabase(value: unknown): value is Knex | Pool {
  return isKnex(value) || isPool(value);
}

export const databaseOf: (db: Knex | Pool) => Database = oncePer((db) =>
  isKnex(db) ? knexDatabase(db) : poolDatabase(db),
);
