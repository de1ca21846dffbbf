import { checkFunction, checkKeys, wrongArgument } from '../arguments';
import { dialectToEmpty } from '../database';
import { isObject, isRecord } from '../values';
import { checkApp } from './app';
import { supertestClient } from './client';
import { listDatabases, readDb, type Db, type Undoing } from './databases';
import { planFixtures, type LoadFixtures } from './fixtures';
import type { TestContextOptions } from './types';

export type Override = readonly [target: object, overrides: object];

/** The options, checked and with their defaults. */
export interface Plan {
  app: unknown;
  db: Db;
  loadFixtures: LoadFixtures;
  overrides: readonly Override[];
  undoing: Undoing;
  createClient: (url: string) => unknown;
}

const KEYS = [
  'app',
  'db',
  'fixtures',
  'settings',
  'transaction',
  'keep',
  'allowEmptying',
  'client',
] as const;

type Options = Partial<Record<keyof TestContextOptions, unknown>>;

function isOverride(value: unknown): value is Override {
  return Array.isArray(value) && value.length === 2 && isObject(value[0]) && isRecord(value[1]);
}

function readOverrides(settings: unknown = []): Override[] {
  if (isRecord(settings)) return [[process.env, settings]];
  if (Array.isArray(settings) && settings.every(isOverride)) return settings;
  const expected = 'overrides for process.env, or a list of [target, overrides] pairs';
  throw wrongArgument('testContext: settings', expected, settings);
}

function readNames(option: string, expected: string, names: unknown): string[] {
  if (Array.isArray(names) && names.every((name) => typeof name === 'string')) return names;
  throw wrongArgument(`testContext: ${option}`, expected, names);
}

function readUndoing(
  { transaction = true, keep = [], allowEmptying = [] }: Options,
  db: Db,
): Undoing {
  if (typeof transaction !== 'boolean') {
    throw wrongArgument('testContext: transaction', 'a boolean', transaction);
  }
  const emptying = {
    keep: readNames('keep', 'an array of table names', keep),
    allowEmptying: readNames(
      'allowEmptying',
      'the name of the database, or an array of names',
      typeof allowEmptying === 'string' ? [allowEmptying] : allowEmptying,
    ),
  };
  if (transaction) return 'rollback';
  listDatabases(db).forEach(dialectToEmpty);
  return emptying;
}

/** `folders` are where fixture files are looked for. */
export function readOptions(options: Options, folders: string[]): Plan {
  checkKeys('testContext: options', options, KEYS);
  const { app, fixtures, client = supertestClient } = options;
  const db = readDb(options.db);

  if (app !== undefined) checkApp(app);
  checkFunction('testContext: client', client);
  if (options.client && !app) throw new TypeError('testContext: client needs the app option.');

  return {
    app,
    db,
    loadFixtures: planFixtures(fixtures ?? [], db, folders),
    overrides: readOverrides(options.settings),
    undoing: readUndoing(options, db),
    createClient: client as Plan['createClient'],
  };
}
