/**
 * What instrumented code calls; the signatures are part of the stored format. Jest loads this anew
 * for every test file. So the build joins all that a passing test needs into this file, and the code
 * that explains a failure is loaded only when there is one.
 */
/* eslint-disable @typescript-eslint/no-require-imports -- loading late is this file's job */
import type * as Failures from './failure/entry';
import type { Locate } from './failure/stack';
import { format1Hooks } from './hooks/format-1';
import { annotateFailures, onRejection } from './hooks/later-failures';
import { falsy } from './hooks/node-ok';
import { withoutSpies } from './hooks/spies';
import { watch } from './hooks/watch';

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

let failures: typeof Failures | undefined;

function loadFailures(): typeof Failures {
  // Jest's `automock` must leave our code alone.
  jestObject?.deepUnmock('./failure/entry');
  return require('./failure/entry') as typeof Failures;
}

/**
 * Loads the code that explains failures, and runs `work` with it. Errors are swallowed, so that a
 * bug of ours cannot change the test.
 */
function explaining<Result>(work: (module: typeof Failures) => Result): Result | undefined {
  // Jest fails the whole run for a `require` after a file's last test.
  if (!failures && jestObject?.isEnvironmentTornDown?.()) return undefined;
  try {
    return withoutSpies(() => {
      const module = (failures ??= loadFailures());
      return module.askingEachFormOnce(() => work(module));
    });
  } catch {
    return undefined;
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

const format2Hooks = { failed, misused, later, origin, falsy, watch };

export type HookName = keyof typeof format2Hooks;

/**
 * A Map, because Jest's `automock` hands collections through and replaces anything else with
 * mocks, which would let every assertion of format 1 pass.
 */
export const hooks: object = new Map();
Object.assign(hooks, format2Hooks, format1Hooks(explaining, hooks));
