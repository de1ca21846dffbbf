/* eslint-disable @typescript-eslint/ban-ts-comment -- These types may not be installed, and are
   `any` then. Only a doc comment survives into the declarations. */
import type { KnexLike } from '../knex';
import type { PoolLike } from '../pg';

/** @ts-ignore */
export type SupertestAgent = ReturnType<typeof import('supertest').agent>;
/** @ts-ignore */
type Request = import('node:http').IncomingMessage;
/** @ts-ignore */
type Response = import('node:http').ServerResponse;

type Next = (error?: unknown) => void;

/** Only middleware, such as an Express router, is given `next`. */
export type Handler = (request: Request, response: Response, next: Next) => unknown;

/** An http.Server. */
export interface Server {
  emit(event: string, ...args: unknown[]): unknown;
  listenerCount(event: string): number;
  setTimeout(...args: never[]): unknown;
}

export interface FastifyApp {
  server: Server;
  ready(): PromiseLike<unknown>;
}

/** An app that answers a `Request` with a `Response`, as Hono does. */
export interface FetchApp {
  fetch(...args: never[]): unknown;
}

type AppObject = Server | FastifyApp | FetchApp;

export type AppFactory<Db> = (db: Db) => Handler | AppObject | PromiseLike<Handler | AppObject>;

/**
 * TypeScript can infer the parameters of an inline function only if it has one possible signature.
 * So with a `db` the function is typed as a factory, and without one as a handler.
 */
type App<Db> = AppObject | (Db extends undefined ? Handler : AppFactory<Db> | CallableFunction);

type Database = KnexLike | PoolLike;

export type Databases = Database | Readonly<Record<string, Database>> | undefined;

/** A path, or a `file:` URL. */
type JsonFile = string | { readonly href: string };

type Tables = Readonly<Record<string, readonly object[] | JsonFile>>;

type Fixture<Db> =
  | ((db: Db) => unknown)
  | JsonFile
  | (Db extends Database ? Tables : { readonly [Name in keyof Db]?: Fixtures<Db[Name]> });

/**
 * Rows by table, a JSON file of them, a function, or a list of these. With several databases, the
 * outer keys are their names.
 */
export type Fixtures<Db> = Fixture<Db> | readonly Fixture<Db>[];

export interface TestContextOptions<Db extends Databases = undefined, Client = SupertestAgent> {
  /** A request handler, an http.Server, a Fastify or Hono app, or a function `(db) => app`. */
  app?: App<NoInfer<Db>>;
  /** A Knex instance or a pg Pool, or several by name. */
  db?: Db;
  fixtures?: Fixtures<NoInfer<Db>>;
  /** Overrides for `process.env`, or a list of `[target, overrides]`. */
  settings?: Readonly<Record<string, unknown>> | readonly (readonly [object, object])[];
  /** `false` lets a test commit, and empties the tables after it. */
  transaction?: boolean;
  /** The tables that `transaction: false` does not empty. */
  keep?: readonly string[];
  /** The name of a database that `transaction: false` may empty, though it looks like a real one. */
  allowEmptying?: string | readonly string[];
  /** Makes the test's client from the app's address. The default is a supertest agent. */
  client?: (url: string) => Client | PromiseLike<Client>;
}

export interface TestContext<Db = undefined, Client = SupertestAgent> {
  /**
   * One database or several by name, like the `db` option. A Knex instance is replaced by the
   * test's transaction.
   */
  db: Db;
  client: Client;
  /** Where the app listens, without a slash at the end. */
  url: string;
}

/** Wraps a test function. The runner's `this` and arguments are passed on, after the context. */
export type TestWrapper<Db = undefined, Client = SupertestAgent> = <
  This,
  Args extends unknown[],
  Result,
>(
  test: (this: This, context: TestContext<Db, Client>, ...args: Args) => Result,
) => (this: This, ...args: Args) => Promise<void>;
