import { wrongArgument } from '../arguments';
import { createCarrier } from '../async-context/carrier';
import { isContextOfSocket } from '../async-context/contexts';
import { keepPgContexts } from '../async-context/libraries';
import { withCleanUp } from '../clean-up';
import { sharedUse } from '../shared-use';
import { isTransactionControl } from '../sql';
import { isAdapter, listen, type Source } from './sources';

export interface Capture {
  source: Source;
  statements: string[];
  /** How many statements ran during the capture that no call of `queries` started. */
  strays: number;
  /** How many statements ran during the capture whose caller is unknown. */
  untraced: number;
}

const open = new Set<Capture>();
const enclosing = createCarrier<readonly Capture[]>();

function enclosingCaptures(): Capture[] {
  return (enclosing.current()?.value ?? []).filter((capture) => open.has(capture));
}

function record(source: Source, sql: unknown): void {
  if (typeof sql !== 'string') throw wrongArgument('queries: the recorded SQL', 'a string', sql);
  // Left out, so that a count is the same inside a test's transaction and outside it.
  if (isTransactionControl(sql)) return;
  const owners = enclosingCaptures();
  const isUntraced = isAdapter(source) && !enclosing.current()?.server && isContextOfSocket();
  for (const capture of open) {
    if (capture.source !== source) continue;
    if (owners.includes(capture)) capture.statements.push(sql);
    else if (isUntraced) capture.untraced += 1;
    else if (owners.length === 0) capture.strays += 1;
  }
}

// One subscription serves all captures, as a client may have room for only one logger.
const listenTo = sharedUse((source: Source) =>
  listen(source, (sql) => {
    record(source, sql);
  }),
);

export function captureStatements(source: Source, fn: () => unknown): Promise<Capture> {
  return withCleanUp(async (defer) => {
    const capture: Capture = { source, statements: [], strays: 0, untraced: 0 };
    if (isAdapter(source)) defer(keepPgContexts());
    defer(listenTo(source));
    defer(enclosing.followRequests());
    open.add(capture);
    try {
      // Awaited inside the context, because a returned query builder only runs when it is awaited.
      await enclosing.run([...enclosingCaptures(), capture], async () => await fn());
    } finally {
      open.delete(capture);
    }
    return capture;
  });
}
