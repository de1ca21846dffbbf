/**
 * An app usually imports its Knex instance or Pool. Left alone, it would commit past the test's
 * transaction, or wait for ever for SQLite's only connection. This file decides which test a
 * statement belongs to, so that it can be sent to that test's transaction.
 */
import { createCarrier } from '../async-context/carrier';
import { throwFirst, withCleanUp, type Defer } from '../clean-up';

/** One run of one test. */
export interface Scope {
  outer: Scope | undefined;
  /** The test's transaction for each Knex client or Pool. */
  transactions: Map<object, unknown>;
  /** These fail the test, even if the app has caught them. */
  errors: Error[];
}

export interface Route<Transaction> {
  scope?: Scope;
  transaction?: Transaction;
  /** Present when only reading is safe. It makes the error for anything else. */
  refuseWrite?: () => Error;
}

const running = new Set<Scope>();
// The async context stays on between tests, so that a write that comes after its test is
// recognised.
const carrier = createCarrier<Scope>({ lasting: true });

function ifRunning(scope: Scope | undefined): Scope | undefined {
  return scope && running.has(scope) ? scope : undefined;
}

function enclosingScope(): Scope | undefined {
  const { value, server } = carrier.current() ?? {};
  return ifRunning(value ?? server?.value);
}

/**
 * For opening a connection. Its socket keeps the async context in which it was made, so its events
 * would otherwise belong to the first test for good.
 */
export function outsideTests<Result>(work: () => Result): Result {
  return carrier.run(undefined, work);
}

export function lateWrite(): Error {
  return new Error(
    'testContext: refused a write to the database, because the test that started this work has ' +
      'ended and been rolled back. Await the work in that test. Start a worker that serves ' +
      'many tests before the first of them.',
  );
}

function writeOfUnknownTest(candidates: readonly Scope[]): Error {
  const error = new Error(
    `testContext: refused a write to the database, because ${candidates.length} tests are ` +
      'running and none of them started it, so it has no transaction to go to. Run these tests ' +
      'one at a time, or make the write from the test.',
  );
  // A server would turn the error into a response, and the cause would be lost.
  if (carrier.current()?.server) for (const { errors } of candidates) errors.push(error);
  return error;
}

/** Notes an attempt to end the test's transaction, and returns the error for it. */
export function endedByTest(scope: Scope): Error {
  const error = new Error(
    'testContext: the test ended the transaction that it runs in. ' +
      'Pass transaction: false to let a test manage its own commits.',
  );
  scope.errors.push(error);
  return error;
}

export function routeFor<Transaction>(source: object): Route<Transaction> {
  const routeTo = (scope?: Scope): Route<Transaction> => ({
    scope,
    transaction: scope?.transactions.get(source) as Transaction | undefined,
  });
  const enclosing = enclosingScope();
  if (enclosing) return routeTo(enclosing);

  // Code that no running test started, such as a worker, is given to the running test if there is
  // exactly one.
  const candidates = [...running].filter(({ transactions }) => transactions.has(source));
  const route = routeTo(candidates.length === 1 ? candidates[0] : undefined);
  if (carrier.current()?.value?.transactions.has(source)) route.refuseWrite = lateWrite;
  else if (candidates.length > 1) route.refuseWrite = () => writeOfUnknownTest(candidates);
  return route;
}

/** Whether a test other than the current one, and those around it, is running. */
export function hasConcurrentTests(): boolean {
  const around = new Set<Scope>();
  for (let scope = enclosingScope(); scope; scope = scope.outer) around.add(scope);
  return running.size > around.size;
}

/**
 * Runs one test, and its clean-up, in a scope of its own. A test inside another starts with that
 * one's transactions.
 */
export function inScope(work: (scope: Scope, defer: Defer) => Promise<void>): Promise<void> {
  const outer = enclosingScope();
  const scope: Scope = { outer, transactions: new Map(outer?.transactions), errors: [] };
  return carrier.run(scope, () =>
    withCleanUp((defer) => {
      running.add(scope);
      defer(carrier.followRequests());
      defer(() => {
        running.delete(scope);
        throwFirst(scope.errors.slice(0, 1));
      });
      return work(scope, defer);
    }),
  );
}
