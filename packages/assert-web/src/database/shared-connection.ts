/**
 * In a rolled-back test, every client that a Pool hands out is a stand-in for one connection,
 * which is inside the test's transaction. This class makes that look like many connections:
 *
 * - A client's BEGIN, COMMIT and ROLLBACK become a savepoint. Savepoints nest and cannot overlap,
 *   so one client at a time holds a transaction, and the others wait for it.
 * - A statement outside a transaction gets a savepoint of its own, so that its failure does not
 *   abort the test's transaction.
 * - Deferred constraints are checked wherever a real commit would check them.
 *
 * The holder may itself be waiting for another client. So once it has been idle for a while, a
 * waiting statement runs inside its transaction, and a waiting BEGIN fails.
 */
import type { PgClient, PgResult } from '../pg';
import { endsTransaction, splitStatements, type Statement } from '../sql';
import { settlesWithin } from '../timers';
import { CHECK_DEFERRED, isAborted } from './dialects/postgresql';
import { endedByTest, lateWrite, type Scope } from './scope';
import { standIn, type Query } from './stand-in';

const STATEMENT_WAIT_MS = 100;
const BEGIN_WAIT_MS = 1500;

/** The transaction that one client has open. */
interface Held {
  client: PgClient;
  /** How many of the client's queries have begun, and how many of those are not done. */
  begun: number;
  busy: number;
  /** The value of `begun` when the client was last found to be idle. */
  idleAt?: number;
  ended: Promise<void>;
  end: () => void;
}

let connections = 0;

function isTranslated(statement: Statement): boolean {
  return statement.effect === 'begin' || statement.effect === 'mode' || endsTransaction(statement);
}

export class SharedConnection {
  readonly #connection: PgClient;
  readonly #scope: Scope;
  /** Differs between a test and one inside it. */
  readonly #savepoint = `assert_web_${++connections}`;
  /**
   * Released clients. They are reused, last in first out, as in a real pool, because libraries run
   * set-up code for each new client.
   */
  readonly #idle: PgClient[] = [];
  #queue: Promise<unknown> = Promise.resolve();
  #held: Held | undefined;
  #closed = false;

  constructor(connection: PgClient, scope: Scope) {
    this.#connection = connection;
    this.#scope = scope;
  }

  checkOut(): PgClient {
    return this.#idle.pop() ?? this.#createClient();
  }

  /** Refuses further queries, and resolves when those that were accepted are done. */
  close(): Promise<unknown> {
    this.#closed = true;
    this.#held?.end();
    return this.#queue;
  }

  #createClient(): PgClient {
    // As on a real connection, a client's queries run in order, awaited or not.
    let last: Promise<unknown> = Promise.resolve();
    function inOrder<Result>(work: () => Promise<Result>): Promise<Result> {
      const result = last.then(work);
      last = result.catch(() => undefined);
      return result;
    }
    const client: PgClient = standIn(
      this.#connection,
      (query) => inOrder(() => this.#runQuery(client, query)),
      (discard) => {
        if (!discard) this.#idle.push(client);
        // Closing a real connection would roll its transaction back.
        else inOrder(() => this.#endTransaction(client, 'rollback')).catch(() => undefined);
      },
    );
    return client;
  }

  async #runQuery(client: PgClient, query: Query): Promise<PgResult | PgResult[]> {
    const statements = splitStatements(query.text);
    if (statements.length < 2 || !statements.some(isTranslated)) {
      return this.#runStatement(client, query, statements[0]);
    }
    const results = [];
    for (const statement of statements) {
      const { text } = statement;
      const part: Query = { text, sendTo: (target) => target.query(text) };
      results.push(await this.#runStatement(client, part, statement));
    }
    return results;
  }

  async #runStatement(client: PgClient, query: Query, statement?: Statement): Promise<PgResult> {
    if (this.#closed) throw lateWrite();
    const held = this.#held?.client === client ? this.#held : undefined;
    const effect = statement?.effect;
    if (effect === 'other end' || (effect === 'commit' && !held)) throw endedByTest(this.#scope);
    if (effect === 'commit' || effect === 'rollback') return this.#endTransaction(client, effect);
    if (effect === 'begin') return held ? emptyResult('BEGIN') : this.#beginTransaction(client);
    // A savepoint cannot have an isolation level of its own.
    if (effect === 'mode') return emptyResult('SET');
    if (!held) return this.#whenFree(STATEMENT_WAIT_MS, () => this.#runAlone(query));

    held.begun += 1;
    held.busy += 1;
    try {
      return await this.#enqueue(() => query.sendTo(this.#connection));
    } finally {
      held.busy -= 1;
    }
  }

  /** Calls `next` as soon as no client holds a transaction, or the holder has been idle too long. */
  async #whenFree<Result>(maxWait: number, next: () => Promise<Result>): Promise<Result> {
    for (let held = this.#held; held && !this.#closed; held = this.#held) {
      const { begun, busy } = held;
      if (maxWait === STATEMENT_WAIT_MS && held.idleAt === begun) break;
      if (await settlesWithin(held.ended, maxWait)) continue;
      if (busy > 0 || held.begun !== begun) continue;
      held.idleAt = begun;
      break;
    }
    if (this.#closed) throw lateWrite();
    return next();
  }

  /**
   * Queues work on the connection. If it fails, the caller is told at once, and `recover` runs
   * before the next work.
   */
  #enqueue<Result>(work: () => Promise<Result>, recover?: () => unknown): Promise<Result> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(recover).catch(() => undefined);
    return result;
  }

  #runAlone(query: Query): Promise<PgResult> {
    const savepoint = `${this.#savepoint}_statement`;
    // Inside another client's transaction, deferred constraints are checked when that client
    // commits.
    const mayCheck = !this.#held;
    let hasSavepoint = false;
    const run = async (): Promise<PgResult> => {
      await this.#connection.query(`savepoint ${savepoint}`);
      hasSavepoint = true;
      const result = await query.sendTo(this.#connection);
      if (mayCheck && result.command !== 'SELECT') await this.#connection.query(CHECK_DEFERRED);
      await this.#connection.query(`release ${savepoint}`);
      return result;
    };
    return this.#enqueue(run, () => hasSavepoint && this.#rollBackTo(savepoint));
  }

  #rollBackTo(savepoint: string): Promise<unknown> {
    return this.#connection.query(`rollback to ${savepoint}; release ${savepoint}`);
  }

  #beginTransaction(client: PgClient): Promise<PgResult> {
    return this.#whenFree(BEGIN_WAIT_MS, async () => {
      if (this.#held) {
        throw new Error(
          'testContext: cannot begin a transaction while another client keeps one open, because ' +
            'a rolled-back test has only one connection. Pass transaction: false to test this.',
        );
      }
      let end = (): void => undefined;
      const ended = new Promise<void>((resolve) => (end = resolve));
      this.#held = { client, begun: 0, busy: 0, ended, end };
      await this.#enqueue(() => this.#connection.query(`savepoint ${this.#savepoint}`));
      return emptyResult('BEGIN');
    });
  }

  async #endTransaction(client: PgClient, how: 'commit' | 'rollback'): Promise<PgResult> {
    const held = this.#held;
    if (this.#closed || held?.client !== client) return emptyResult('ROLLBACK');
    // What is queued from now on runs after the savepoint has gone.
    this.#held = undefined;
    held.end();
    return this.#enqueue(async () => {
      let failure: unknown;
      if (how === 'commit') {
        try {
          await this.#connection.query(CHECK_DEFERRED);
          await this.#connection.query(`release ${this.#savepoint}`);
          return emptyResult('COMMIT');
        } catch (error) {
          // PostgreSQL answers the COMMIT of an aborted transaction with ROLLBACK, and no error.
          if (!isAborted(error)) failure = error;
        }
      }
      await this.#rollBackTo(this.#savepoint);
      if (failure) throw failure as Error;
      return emptyResult('ROLLBACK');
    });
  }
}

function emptyResult(command: string): PgResult {
  return { command, rowCount: null, rows: [], fields: [] } as PgResult;
}
