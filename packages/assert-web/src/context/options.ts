import { checkFunction, checkKeys, wrongArgument } from '../arguments';
import { isKnex, type Knex } from '../knex';
import { isObjectLike, isRecord } from '../values';
import { checkApp } from './app';
import { supertestClient } from './client';
import { planFixtures, type LoadFixtures } from './fixtures';
import { checkCanEmpty } from './tables';
import type { TestContextOptions } from './types';

export type Db = Knex | Record<string, Knex> | undefined;

export type Override = readonly [target: object, overrides: object];

/** The options, checked and with their defaults. */
export interface Plan {
  app: unknown;
  db: Db;
  loadFixtures: LoadFixtures;
  overrides: readonly Override[];
  transaction: boolean;
  createClient: (url: string) => unknown;
}

const KEYS = ['app', 'db', 'fixtures', 'settings', 'transaction', 'client'] as const;

type Options = Partial<Record<keyof TestContextOptions, unknown>>;

function readDb(db: unknown): Db {
  if (db === undefined || isKnex(db)) return db;
  if (!isRecord(db) || Object.keys(db).length === 0) {
    throw wrongArgument('testContext: db', 'a Knex instance, or an object of them by name', db);
  }
  for (const [name, value] of Object.entries(db)) {
    if (!isKnex(value)) throw wrongArgument(`testContext: db.${name}`, 'a Knex instance', value);
  }
  return db as Db;
}

function isOverride(value: unknown): value is Override {
  return Array.isArray(value) && value.length === 2 && isObjectLike(value[0]) && isRecord(value[1]);
}

function readOverrides(settings: unknown = []): Override[] {
  if (isRecord(settings)) return [[process.env, settings]];
  if (Array.isArray(settings) && settings.every(isOverride)) return settings;
  const expected = 'overrides for process.env, or a list of [target, overrides] pairs';
  throw wrongArgument('testContext: settings', expected, settings);
}

function listDatabases(db: Db): Knex[] {
  return isKnex(db) ? [db] : Object.values(db ?? {});
}

export function readOptions(options: Options): Plan {
  checkKeys('testContext: options', options, KEYS);
  const { app, fixtures, transaction = true, client = supertestClient } = options;
  const db = readDb(options.db);

  if (app !== undefined) checkApp(app);
  checkFunction('testContext: client', client);
  if (options.client && !app) throw new TypeError('testContext: client needs the app option.');
  if (typeof transaction !== 'boolean') {
    throw wrongArgument('testContext: transaction', 'a boolean', transaction);
  }
  if (!transaction) listDatabases(db).forEach(checkCanEmpty);

  return {
    app,
    db,
    loadFixtures: planFixtures('fixtures', fixtures ?? [], db),
    overrides: readOverrides(options.settings),
    transaction,
    createClient: client as Plan['createClient'],
  };
}
