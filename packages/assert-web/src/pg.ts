// The parts of pg that are used, described here so that nothing imports it.
import { intercept } from './intercept';
import { nextTick } from './timers';
import { hasMethod, isObject } from './values';

/** What a user's type must have to be taken for a Pool. */
export interface PoolLike {
  readonly totalCount: number;
  connect(...args: never[]): unknown;
  query(...args: never[]): unknown;
}

export interface PgResult {
  command: string;
  rows: Record<string, unknown>[];
}

export interface PgClient {
  query: (...args: unknown[]) => Promise<PgResult>;
  /** Given an error or `true`, the pool closes the connection. */
  release: (discard?: unknown) => void;
  on(event: 'error', listener: () => void): unknown;
  removeListener(event: 'error', listener: () => void): unknown;
  getMaxListeners(): number;
  setMaxListeners(count: number): unknown;
}

export type ConnectCallback = (
  error: unknown,
  client: PgClient | undefined,
  release: PgClient['release'],
) => void;

export interface Pool {
  /** `pool.query` and the libraries that take a Pool all get their clients from here. */
  connect: (callback?: ConnectCallback) => Promise<PgClient> | undefined;
  on(event: 'acquire', listener: (client: PgClient) => void): unknown;
  _clients?: PgClient[];
}

export function isPool(value: unknown): value is Pool {
  return (
    isObject(value) &&
    hasMethod(value, 'connect') &&
    hasMethod(value, 'query') &&
    typeof value.totalCount === 'number'
  );
}

/** The SQL in the first argument of `query`: a string, a config object, a cursor or a stream. */
export function textOf(query: unknown): string {
  if (!isObject(query)) return typeof query === 'string' ? query : '';
  return textOf(query.text ?? query.cursor);
}

/** Puts `connect` in the place of the pool's own, for callers with a callback and without. */
export function interceptConnect(
  pool: Pool,
  connect: (original: () => Promise<PgClient>) => Promise<PgClient>,
): void {
  intercept(pool, (original) => ({
    connect(this: Pool, callback) {
      const connecting = connect(() => original.connect.call(this) as Promise<PgClient>);
      if (!callback) return connecting;
      // Outside the promise, so that what the callback throws is an uncaught exception as in pg.
      connecting.then(
        (client) => {
          nextTick(callback, undefined, client, client.release);
        },
        (error: unknown) => {
          nextTick(callback, error, undefined, () => undefined);
        },
      );
      return undefined;
    },
  }));
}
