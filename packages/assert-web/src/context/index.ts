import { checkFunction } from '../arguments';
import { checkMayEmpty, inScope } from '../database';
import { settings } from '../settings';
import { hasMethod } from '../values';
import { resolveApp } from './app';
import { isolate, listDatabases } from './databases';
import { foldersOfCall } from './fixture-files';
import { readOptions, type Override, type Plan } from './options';
import { serve } from './server';
import type { Databases, SupertestAgent, TestContextOptions, TestWrapper } from './types';

interface Context {
  db: unknown;
  client: unknown;
  url: string | undefined;
}

type Test = (context: Context, ...args: unknown[]) => unknown;

function withOverrides(overrides: readonly Override[], work: () => Promise<void>): Promise<void> {
  const [first, ...rest] = overrides;
  return first ? settings(...first, () => withOverrides(rest, work)) : work();
}

function run(plan: Plan, test: Test): Promise<void> {
  // Read before the test's own settings apply, which say nothing about where it runs.
  const nodeEnv = process.env.NODE_ENV;
  const { app, undoing } = plan;
  return withOverrides(plan.overrides, () =>
    inScope(async (scope, defer) => {
      if (undoing !== 'rollback') await checkMayEmpty(listDatabases(plan.db), undoing, nodeEnv);
      const db = await isolate(plan.db, undoing, scope, defer);
      await plan.loadFixtures(db);
      const url = app ? await serve(await resolveApp(app, db), defer) : undefined;
      await test({ db, url, client: url && (await plan.createClient(url)) });
    }),
  );
}

/** Vitest and node:test signal a timeout, so a test that hangs need not hold up the next ones. */
function orTimeout(outcome: unknown, runnerContext: unknown): unknown {
  if (!hasMethod(runnerContext, 'skip')) return outcome;
  const { signal } = runnerContext as { signal?: AbortSignal };
  return new Promise((resolve, reject) => {
    Promise.resolve(outcome).then(resolve, reject);
    signal?.throwIfAborted();
    signal?.addEventListener('abort', () => {
      reject(signal.reason as Error);
    });
  });
}

/** Returns a wrapper that gives each test a served app, a client, and a database to itself. */
export function testContext<Db extends Databases = undefined, Client = SupertestAgent>(
  options?: TestContextOptions<Db, Client>,
): TestWrapper<Db, Client>;
export function testContext(options: object = {}): unknown {
  const plan = readOptions(options, foldersOfCall(testContext));
  return (test: Test) => {
    checkFunction('testContext: the test', test);
    // The function declares no parameter: runners would treat it as `done`, and Vitest's fixtures
    // refuse a rest parameter.
    return async function (this: unknown): Promise<void> {
      // eslint-disable-next-line prefer-rest-params -- see above
      const args: unknown[] = [...arguments];
      // A test that expects `done` would pass at once, before its work has finished.
      if (test.length > 1 && args.length === 0) {
        throw new TypeError(
          'testContext: the test cannot take a done callback. Return a promise instead.',
        );
      }
      const call: Test = (context) => orTimeout(test.call(this, context, ...args), args.at(-1));
      await run(plan, call);
    };
  };
}
