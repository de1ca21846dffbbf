import { textOf, type PgClient, type PgResult } from '../pg';
import { nextTick } from '../timers';
import { hasMethod, isObject } from '../values';

type Callback = (error: unknown, result?: PgResult) => void;

/** A call of `client.query`, in any of the forms that pg accepts. */
export interface Query {
  text: string;
  sendTo(client: PgClient): Promise<PgResult>;
}

export type RunQuery = (query: Query) => Promise<PgResult | PgResult[]>;

/** Calls `run` in the place of `client.query`, and answers as the caller expects. */
function query(run: RunQuery, args: unknown[]): unknown {
  const [first] = args;
  const text = textOf(first);
  // A cursor or a stream is returned at once, and reports to its reader by itself.
  if (hasMethod(first, 'submit')) {
    let sent = false;
    const sendTo = (client: PgClient): Promise<PgResult> => {
      sent = true;
      void client.query(...args);
      return Promise.resolve({ command: '', rows: [] });
    };
    run({ text, sendTo }).catch((error: unknown) => {
      if (!sent) (first as { handleError: Callback }).handleError(error);
    });
    return first;
  }

  const inConfig = isObject(first) ? first.callback : undefined;
  const callback = [...args, inConfig].find((arg): arg is Callback => typeof arg === 'function');
  // The config may be an instance with getters, such as a tagged template's, so it is not spread.
  const config: unknown = inConfig ? Object.create(first as object, { callback: {} }) : first;
  const values = typeof args[1] === 'function' ? undefined : args[1];
  const result = run({ text, sendTo: (client) => client.query(config, values) });
  if (!callback) return result;
  result.then(
    (value) => {
      nextTick(callback, null, value);
    },
    (error: unknown) => {
      nextTick(callback, error);
    },
  );
  return undefined;
}

/** An object that is `client` in every way, but for how it runs queries and is released. */
export function standIn(client: PgClient, run: RunQuery, release: PgClient['release']): PgClient {
  const own: Record<PropertyKey, unknown> = {
    query: (...args: unknown[]) => query(run, args),
    release,
  };
  const ownerOf = (key: PropertyKey): object => (Object.hasOwn(own, key) ? own : client);
  return new Proxy(client, {
    get: (_, key): unknown => Reflect.get(ownerOf(key), key),
    set: (_, key, value) => Reflect.set(ownerOf(key), key, value),
  });
}
