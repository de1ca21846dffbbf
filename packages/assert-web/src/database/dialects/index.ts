import { mysql } from './mysql';
import { postgresql } from './postgresql';
import { sqlite } from './sqlite';
import type { Dialect } from './dialect';

export type { Dialect, Reference, Table } from './dialect';

/** By Knex's name for the dialect. */
export const DIALECTS: Partial<Record<string, Dialect>> = { sqlite3: sqlite, postgresql, mysql };
