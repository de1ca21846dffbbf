import { callSiteOf, mustBeAwaited } from 'assert-runtime/awaiting';
import { checkFunction, checkKeys, wrongArgument, wrongDatabase } from '../arguments';
import { failureAtCallOf } from '../failure';
import type { KnexLike } from '../knex';
import { isPool, type PoolLike } from '../pg';
import { captureStatements } from './capture';
import { reportWrongCount, type Limit } from './wrong-count';
import type { QueryAdapter } from './sources';

export type { QueryAdapter };

export interface QueriesOptions {
  /** How many statements must run. */
  count?: number;
  /** How many statements may run at most. */
  max?: number;
}

const KEYS = ['count', 'max'] as const;

function readLimit(options: QueriesOptions): Limit | undefined {
  checkKeys('queries: options', options, KEYS);
  const [kind, other] = KEYS.filter((key) => key in options);
  if (!kind) return undefined;
  if (other) throw new TypeError('queries: options takes either count or max, but got both.');
  const size = options[kind];
  // `undefined` is refused too: `{ count: limits.misspelt }` must not pass for any count.
  if (size === undefined || !Number.isInteger(size) || size < 0) {
    throw wrongArgument(`queries: options.${kind}`, 'a whole number of at least 0', size);
  }
  return { kind, size };
}

async function check(
  db: KnexLike | PoolLike | QueryAdapter,
  fn: () => unknown,
  options: QueriesOptions,
): Promise<string[]> {
  // A Knex instance is a function too.
  if (typeof db !== 'function' && !isPool(db)) {
    throw wrongDatabase('queries: db', 'a Knex instance, a pg Pool or an adapter function', db);
  }
  checkFunction('queries: fn', fn);
  const limit = readLimit(options);

  const failure = failureAtCallOf(queries);
  const capture = await captureStatements(db, fn);
  const { statements, untraced } = capture;
  const isTooFew = limit?.kind === 'count' && statements.length < limit.size;
  if (limit && (isTooFew || statements.length + untraced > limit.size)) {
    throw failure(reportWrongCount(capture, limit));
  }
  return statements;
}

/** Runs `fn` and resolves to the SQL it ran on `db`, also through requests to an app in this process. */
export function queries(
  db: KnexLike | PoolLike | QueryAdapter,
  fn: () => unknown,
  options: QueriesOptions = {},
): Promise<string[]> {
  return mustBeAwaited(check(db, fn, options), 'queries', callSiteOf(queries));
}
