/**
 * What instrumented code calls; the signatures are part of the stored format. Jest loads this anew
 * for every test file. So all that a passing test needs is in this one file, and the code that
 * explains a failure is loaded only when there is one.
 */
/* eslint-disable @typescript-eslint/no-require-imports -- loading late is this file's job */

// The `jest` object is required from `@jest/globals`, since `injectGlobals: false` hides the
// variable. `Reflect.get` keeps bundlers from following the import.
const jestObject =
  Symbol.for('jest-native-promise') in globalThis
    ? (
        Reflect.get(module, 'require')('@jest/globals') as {
          jest: { deepUnmock: (path: string) => void; isEnvironmentTornDown?: () => boolean };
        }
      ).jest
    : undefined;

/** Jest's `automock` must leave our modules alone. */
function keepFromAutomock(path: string): void {
  jestObject?.deepUnmock(path);
}
keepFromAutomock('./format-1-hooks');

import type * as Failures from './failure/entry';
import type { Locate } from './failure/stack';
import { format1Hooks } from './format-1-hooks';
import type { StandInMessage } from './format/packed-site';
import type { Watched } from './format/site';

// Reached without an import, which a bundler would follow.
const host = (globalThis as { process?: Partial<NodeJS.Process> }).process;
const isProxy = host?.getBuiltinModule?.('node:util').types.isProxy;

/** Without a message, Node's `ok` reads and parses the calling file to make one up. */
const STAND_IN_MESSAGE: StandInMessage = 'Assertion failed';

/**
 * The key of a method on what `assertThat(x)` returns. It takes a function that adds the steps of
 * `x` to an error, which a failing check then calls on its own.
 */
const ORIGIN = Symbol.for('assert-hook.origin');

type Listener = (error: unknown) => void;

const { set } = Reflect;
const LOOPS: Partial<Record<string, unknown>> = { every: [].every, some: [].some };

type Holder = Record<string, unknown>;

function methodsOf(holder: object): [Holder, string][] {
  return Object.entries(Object.getOwnPropertyDescriptors(holder))
    .filter(([, { value }]) => typeof value === 'function')
    .map(([key]) => [holder as Holder, key]);
}

/** What explaining calls. A test may spy on these, catch a failure, and then count the calls. */
const BUILT_INS = [JSON, Math, Object, Reflect, Array, Number]
  .concat([Array, String, RegExp, Map, Set].map(({ prototype }) => prototype as never))
  .flatMap(methodsOf)
  .concat(
    [[Error as never, 'captureStackTrace']],
    host
      ? [
          [host, 'cwd'],
          [host, 'uptime'],
        ]
      : [],
  )
  .map(([holder, key]) => ({ holder, key, value: holder[key] }));

/**
 * Puts the values in their places, and returns those that were there instead. It calls no built-in,
 * since any may be a spy.
 */
function exchange(methods: typeof BUILT_INS): typeof BUILT_INS {
  const replaced: typeof BUILT_INS = [];
  for (let index = 0; index < methods.length; index++) {
    const { holder, key, value } = methods[index] as (typeof BUILT_INS)[number];
    const found = holder[key];
    if (found !== value && set(holder, key, value))
      replaced[replaced.length] = { holder, key, value: found };
  }
  return replaced;
}

let failures: typeof Failures | undefined;

/**
 * Loads the code that explains failures, and runs `work` with it. Errors are swallowed, so that a
 * bug of ours cannot change the test.
 */
function explaining<Result>(work: (module: typeof Failures) => Result): Result | undefined {
  // Jest fails the whole run for a `require` after a file's last test.
  if (!failures && jestObject?.isEnvironmentTornDown?.()) return undefined;
  let spies: typeof BUILT_INS = [];
  try {
    spies = exchange(BUILT_INS);
    if (!failures) {
      keepFromAutomock('./failure/entry');
      failures = require('./failure/entry') as typeof Failures;
    }
    return work(failures);
  } catch {
    return undefined;
  } finally {
    exchange(spies);
  }
}

/** Called from the `catch` block around an assertion, which throws the error again afterwards. */
function failed(error: unknown, site: string, values: unknown[]): void {
  explaining((module) => {
    module.explainCaught(error, site, values, failed);
  });
}

/** Called instead if the error came from a use of the assertion's result, such as a call of `.then`. */
function misused(error: unknown, quote: string): void {
  explaining((module) => {
    module.restoreAssertion(error, quote);
  });
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function';
}

/**
 * An object with a `then` of its own may do more in it. Vitest starts a poll there, and notes that it
 * was awaited. A chain of chai-as-promised may be followed by more words. So it stays the object that
 * it is, and we listen only when somebody else does.
 */
function listenOnDemand(thenable: PromiseLike<unknown>, listener: Listener): void {
  const then = thenable.then.bind(thenable);
  const listening: typeof then = (onFulfilled, onRejected) =>
    then(onFulfilled, (error: unknown) => {
      listener(error);
      if (typeof onRejected !== 'function') throw error;
      return onRejected(error);
    });
  Reflect.set(thenable, 'then', listening);
}

/** Returns the promise that the user's code is to go on with. */
function onRejection(result: unknown, awaited: boolean, listener: Listener): unknown {
  if (!isThenable(result)) return result;
  // A new promise would lack what a library has added to this one, such as `notify`.
  if (Object.hasOwn(result, 'then') || (!awaited && Object.keys(result).length > 0)) {
    listenOnDemand(result, listener);
    return result;
  }
  // Listening beside the `await` adds no microtask, but would hide a rejection nobody handles.
  if (awaited) {
    result.then(undefined, listener);
    return result;
  }
  return result.then(undefined, (error: unknown) => {
    listener(error);
    throw error;
  });
}

/** Listens to the promise of an assertion that is not awaited inside its `try` block. */
function later(
  result: unknown,
  site: string,
  values: unknown[],
  awaited: boolean,
  locate: Locate,
): unknown {
  return onRejection(result, awaited, (error) => {
    explaining((module) => {
      module.explainLater(error, site, values, locate);
    });
  });
}

/** Returns the subject. */
function annotateFailures(subject: unknown, annotate: Listener): unknown {
  (subject as Partial<Record<symbol, (listener: Listener) => void>> | undefined)?.[
    ORIGIN as symbol
  ]?.(annotate);
  return subject;
}

/** Tells the subject that `assertThat` returned how to explain a check that fails. */
function origin(subject: unknown, site: string, values: unknown[]): unknown {
  return annotateFailures(subject, (error) => {
    explaining((module) => {
      module.explainLater(error, site, values);
    });
  });
}

function isNodeOk(assertion: unknown): assertion is (value: unknown, message: string) => void {
  const assert = host?.getBuiltinModule?.('node:assert');
  return !!assert && [assert, assert.ok, assert.strict].includes(assertion as typeof assert);
}

/** Called when a condition is falsy. If the assertion is Node's `ok`, it fails here, with a message. */
function falsy(assertion: unknown, condition: unknown, message?: unknown): void {
  if ((message ?? null) === null && isNodeOk(assertion)) assertion(condition, STAND_IN_MESSAGE);
}

/**
 * The callback is wrapped only for an array's built-in method. Any other method might notice that
 * it got a different function.
 */
function usesBuiltInMethod(receiver: unknown, method: string): boolean {
  return (
    isProxy?.(receiver) === false &&
    Array.isArray(receiver) &&
    !Object.hasOwn(receiver, method) &&
    // A spy on the method would be given our function.
    Reflect.get(Array.prototype, method) === LOOPS[method] &&
    // `Array.prototype` is itself an array, in any realm; a subclass's prototype is not.
    Array.isArray(Object.getPrototypeOf(receiver))
  );
}

/** Lets the named callback of `every` or `some` be observed. */
function watch(receiver: unknown, method: string, callback: unknown): unknown {
  if (typeof callback !== 'function' || !usesBuiltInMethod(receiver, method)) return callback;
  const lastRun: Watched['lastRun'] = { index: -1, element: undefined };
  function watched(this: unknown, element: unknown, index: number, array: unknown): unknown {
    lastRun.index = index;
    lastRun.element = element;
    return Reflect.apply(callback as Watched, this, [element, index, array]);
  }
  watched.lastRun = lastRun;
  return watched;
}

const format2Hooks = { failed, misused, later, origin, falsy, watch };
const shared = { explaining, annotateFailures, onRejection, isNodeOk, STAND_IN_MESSAGE };

export type HookName = keyof typeof format2Hooks;

/** What the hooks of format 1 use too. */
export type Shared = typeof shared;

/**
 * A Map, because Jest's `automock` hands collections through and replaces anything else with
 * mocks, which would let every assertion of format 1 pass.
 */
export const hooks: object = new Map();
Object.assign(hooks, format2Hooks, format1Hooks(shared, hooks));
