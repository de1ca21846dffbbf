/**
 * What instrumented code calls. Jest loads this anew for every test file, so it imports nothing
 * until that is needed. The signatures are part of the stored format (see site.ts).
 */
/* eslint-disable @typescript-eslint/no-require-imports -- loading late is this file's job */
import type * as Failures from './failure';
import type * as SourceLookup from './failure/source-lookup';
import type * as Watching from './evaluation/watch';
import type { Locate } from './failure/stack';
import type { AnyFunction } from './values/reflect';

interface JestObject {
  deepUnmock?: (path: string) => void;
}

// Jest hands this to every module in its sandbox.
declare const jest: JestObject | undefined;

/**
 * The key of a method on what `assertThat(x)` returns. It takes a function that adds the steps of
 * `x` to an error, which a failing check then calls on its own.
 */
const ORIGIN = Symbol.for('assert-hook.origin');
const { apply } = Reflect;

/** Runs work with a module that is loaded on first use. A fault in it must not change the test. */
function lazily<Module>(
  path: string,
  load: () => Module,
): <Result>(work: (module: Module) => Result) => Result | undefined {
  let loaded: Module | undefined;
  return (work) => {
    try {
      if (!loaded) {
        if (typeof jest !== 'undefined') jest.deepUnmock?.(path);
        loaded = load();
      }
      return work(loaded);
    } catch {
      return undefined;
    }
  };
}

// Each path stands twice, because bundlers follow only a literal `require`.
const explaining = lazily('./failure', () => require('./failure') as typeof Failures);
// A pass can reach these two, as `assert.ifError(null)` does, so they load no printing code.
const sparing = lazily(
  './failure/source-lookup',
  () => require('./failure/source-lookup') as typeof SourceLookup,
);
const watching = lazily(
  './evaluation/watch',
  () => require('./evaluation/watch') as typeof Watching,
);

/** Calls the user's assertion function, and explains what it throws. */
function call(
  site: string,
  receiver: unknown,
  assertion: unknown,
  args: unknown[],
  values?: unknown[],
): unknown {
  return invoke({ site, args, values, unset: hooks }, receiver, assertion, call);
}

function invoke(
  evaluation: Failures.Recorded,
  receiver: unknown,
  assertion: unknown,
  entry: AnyFunction,
): unknown {
  const { args } = evaluation;
  if (typeof assertion !== 'function') {
    const error = explaining((module) => module.notCallable(evaluation.site, entry));
    if (error) throw error;
  }
  const passed =
    args.length > 0 && !args[0] && (args[1] ?? null) === null
      ? sparing((module) => module.sparingSourceLookup(assertion, args))
      : undefined;
  try {
    return apply(assertion as AnyFunction, receiver, passed ?? args);
  } catch (error) {
    explaining((module) => {
      module.explain(error, evaluation, () => module.framesAbove(entry));
    });
    throw error;
  }
}

/** As `call`, for an assertion that may fail by rejecting. */
function callAsync(
  site: string,
  receiver: unknown,
  assertion: unknown,
  args: unknown[],
  values: unknown[],
  awaited: boolean,
  locate: Locate,
): unknown {
  const evaluation = { site, args, values, unset: hooks };
  const result = invoke(evaluation, receiver, assertion, callAsync);
  if (!isThenable(result)) return result;

  const explain = (error: unknown): void => {
    explaining((module) => {
      module.explain(error, evaluation, () => module.framesAt(locate));
    });
  };
  // Listening beside the `await` adds no microtask, but would hide a rejection nobody handles.
  if (awaited) {
    result.then(undefined, explain);
    return result;
  }
  return result.then(undefined, (error: unknown) => {
    explain(error);
    throw error;
  });
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

/** Calls `assertThat`, and tells its subject how to explain a check that fails later. */
function subject(
  site: string,
  receiver: unknown,
  assertThat: AnyFunction,
  args: unknown[],
  values?: unknown[],
): unknown {
  const result = apply(assertThat, receiver, args) as
    Partial<Record<symbol, (annotate: (error: Error) => void) => void>> | undefined;
  result?.[ORIGIN as symbol]?.((error) => {
    explaining((module) => {
      module.explain(error, { site, args, values, unset: hooks });
    });
  });
  return result;
}

/** Lets the named callback of `every` or `some` be observed. */
function watch(receiver: unknown, method: string, callback: unknown): unknown {
  return watching((module) => module.watch(receiver, method, callback)) ?? callback;
}

/** Lets an optional chain go on behind a recorded link, unless `guard` has cut it short. */
function link(_value: unknown, guard: unknown): typeof first | undefined {
  return guard === undefined || guard === null ? undefined : first;
}

/** Lets instrumented code keep a result while its further arguments run for their effect. */
function first(value: unknown): unknown {
  return value;
}

/**
 * A Map, because Jest's `automock` hands collections through and replaces anything else with
 * mocks, which would let every assertion pass.
 */
export const hooks: object = Object.assign(new Map(), {
  call,
  callAsync,
  subject,
  watch,
  link,
  first,
  same: Object.is,
});
