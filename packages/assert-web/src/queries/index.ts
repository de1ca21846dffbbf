import { checkFunction, checkKeys, wrongArgument } from '../arguments';
import { failureAtCallOf } from '../failure';
import type { KnexLike } from '../knex';
import { captureStatements, type QueryAdapter } from './capture';
import { reportWrongCount } from './report';

export type { QueryAdapter };

export interface QueriesOptions {
  /** How many statements must run. */
  count?: number;
}

/** Runs `fn` and resolves to the SQL it ran on `db`, also through requests to an app in this process. */
export async function queries(
  db: KnexLike | QueryAdapter,
  fn: () => unknown,
  options: QueriesOptions = {},
): Promise<string[]> {
  // A Knex instance is a function too.
  if (typeof db !== 'function') {
    throw wrongArgument('queries: db', 'a Knex instance or an adapter function', db);
  }
  checkFunction('queries: fn', fn);
  checkKeys('queries: options', options, ['count']);
  const { count } = options;
  // `undefined` is refused too: `{ count: limits.misspelt }` must not pass for any count.
  if ('count' in options && !(Number.isInteger(count) && Number(count) >= 0)) {
    throw wrongArgument('queries: options.count', 'a whole number of at least 0', count);
  }

  const failure = failureAtCallOf(queries);
  const capture = await captureStatements(db, fn);
  if (count !== undefined && capture.statements.length !== count) {
    throw failure(reportWrongCount(capture, count));
  }
  return capture.statements;
}
