import { initialState, type Settings } from './core/state';
import { showWithKind } from './core/wording';
import { reporting, runtime } from './lazy';
import { createSettings, type Extensions, type Options } from './settings';
import type { AssertThat, NoExtensions } from './types';

export function assertThatWith<X>(settings: Settings): AssertThat<X> {
  function assertThat(value: unknown): unknown {
    if (arguments.length > 1) {
      const message = 'assertThat() takes one value; give a message with describedAs()';
      throw reporting().createMisuseError(message, assertThat);
    }
    const chain = {
      settings,
      annotate: undefined,
      callSite: undefined,
      isChecked: false,
      callOffWarning: undefined,
    };
    return new settings.Subject(initialState(chain, value));
  }
  return assertThat as AssertThat<X>;
}

function throwFailure(failure: Error): never {
  throw failure;
}

/** An `assertThat` with its own error class, message prefix or checks. */
export function createAssertThat<X extends Extensions = NoExtensions>(
  options?: Options<X>,
): AssertThat<X> {
  return assertThatWith(createSettings(options, throwFailure, createAssertThat));
}

/** Starts a chain of checks on a value. */
export const assertThat: AssertThat = createAssertThat();

/** Throws an AssertionError, for a line that should not be reached. */
export function fail(message = 'Failed'): never {
  if (typeof message === 'string') throw runtime().createAssertionError(message, fail);
  throw reporting().createMisuseError(
    `fail() needs a string, but got ${showWithKind(message)}`,
    fail,
  );
}
