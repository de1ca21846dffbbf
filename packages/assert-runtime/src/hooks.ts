/**
 * What instrumented code calls; the signatures are part of the stored format. Jest loads this anew
 * for every test file, so the code that explains a failure is loaded only when there is one.
 */
/* eslint-disable @typescript-eslint/no-require-imports -- loading late is this file's job */

// The `jest` object is required from `@jest/globals`, since `injectGlobals: false` hides the
// variable. `Reflect.get` keeps bundlers from following the import.
const jestObject =
  Symbol.for('jest-native-promise') in globalThis
    ? (
        Reflect.get(module, 'require')('@jest/globals') as {
          jest: { deepUnmock: (path: string) => void };
        }
      ).jest
    : undefined;

/** Jest's `automock` must leave our modules alone. */
function keepFromAutomock(path: string): void {
  jestObject?.deepUnmock(path);
}
['./hooks/format-1-hooks', './hooks/watch', './hooks/node-ok', './hooks/late-failures'].forEach(
  keepFromAutomock,
);

import type * as Failures from './failure/entry';
import type { Locate } from './failure/stack';
import { format1Hooks, type Explaining } from './hooks/format-1-hooks';
import { isNodeOk, STAND_IN_MESSAGE } from './hooks/node-ok';
import { annotateFailures, onRejection } from './hooks/late-failures';
import { watch } from './hooks/watch';

let failures: typeof Failures | undefined;

/**
 * Loads the code that explains failures, and runs `work` with it. Errors are swallowed, so that a
 * bug of ours cannot change the test.
 */
const explaining: Explaining = (work) => {
  try {
    if (!failures) {
      keepFromAutomock('./failure/entry');
      failures = require('./failure/entry') as typeof Failures;
    }
    return work(failures);
  } catch {
    return undefined;
  }
};

/** Called from the `catch` block around an assertion, which throws the error again afterwards. */
function failed(error: unknown, site: string, values: unknown[]): void {
  explaining((module) => {
    module.explainCaught(error, site, values, failed);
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

/** Tells the subject that `assertThat` returned how to explain a check that fails. */
function origin(subject: unknown, site: string, values: unknown[]): unknown {
  return annotateFailures(subject, (error) => {
    explaining((module) => {
      module.explainLater(error, site, values);
    });
  });
}

/** Called when a condition is falsy. If the assertion is Node's `ok`, it fails here, with a message. */
function falsy(assertion: unknown, condition: unknown, message?: unknown): void {
  if ((message ?? null) === null && isNodeOk(assertion)) assertion(condition, STAND_IN_MESSAGE);
}

const format2Hooks = { failed, later, origin, falsy, watch };

export type HookName = keyof typeof format2Hooks;

/**
 * A Map, because Jest's `automock` hands collections through and replaces anything else with
 * mocks, which would let every assertion of format 1 pass.
 */
export const hooks: object = new Map();
Object.assign(hooks, format2Hooks, format1Hooks(explaining, hooks));
