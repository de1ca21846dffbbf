import { AsyncLocalStorage } from 'node:async_hooks';
import { wrongArgument } from '../arguments';
import { withCleanUp } from '../clean-up';
import { isKnex, type Knex } from '../knex';
import { sharedUse, type Stop } from '../shared-use';
import { carryAcrossHttp, type Carried } from './across-http';
import { isTransactionControl } from './sql';

/** Calls `record` for each statement that a client sends, until the returned function is called. */
export type QueryAdapter = (record: (sql: string) => void) => () => void;

export interface Capture {
  source: Knex | QueryAdapter;
  statements: string[];
  /** How many statements ran meanwhile that belong to no capture. */
  strays: number;
}

const open = new Set<Capture>();
const enclosing = new AsyncLocalStorage<Carried<readonly Capture[]>>();

function enclosingCaptures(): Capture[] {
  return (enclosing.getStore()?.value ?? []).filter((capture) => open.has(capture));
}

function record(source: Capture['source'], sql: unknown): void {
  if (typeof sql !== 'string') throw wrongArgument('queries: the recorded SQL', 'a string', sql);
  if (isTransactionControl(sql)) return;
  const owners = enclosingCaptures();
  for (const capture of open) {
    if (capture.source !== source) continue;
    if (owners.includes(capture)) capture.statements.push(sql);
    else if (owners.length === 0) capture.strays += 1;
  }
}

function adaptKnex(knex: Knex): QueryAdapter {
  return (onStatement) => {
    const listener = (query: { sql: string }): void => {
      onStatement(query.sql);
    };
    knex.on('query', listener);
    return () => knex.removeListener('query', listener);
  };
}

// One subscription serves all captures, as a client may have room for only one logger.
const listenTo = sharedUse((source: Capture['source']): Stop => {
  const adapter = isKnex(source) ? adaptKnex(source) : source;
  const stop: unknown = adapter((sql) => {
    record(source, sql);
  });
  if (typeof stop !== 'function') {
    throw wrongArgument('queries: the result of the db adapter', 'a function that stops it', stop);
  }
  return stop as Stop;
});

const followRequests = sharedUse(carryAcrossHttp<readonly Capture[]>);

export function captureStatements(source: Capture['source'], fn: () => unknown): Promise<Capture> {
  return withCleanUp(async (defer) => {
    const capture: Capture = { source, statements: [], strays: 0 };
    defer(listenTo(source));
    defer(followRequests(enclosing));
    open.add(capture);
    try {
      // Awaited inside the context, because a returned query builder only runs when it is awaited.
      await enclosing.run({ value: [...enclosingCaptures(), capture] }, async () => await fn());
    } finally {
      open.delete(capture);
    }
    return capture;
  });
}
