import { callSiteOf, mustBeAwaited } from 'assert-runtime/awaiting';
import { isThenable } from 'assert-runtime/values';
import { assertThatWith } from './assert-that';
import { trialsRunning } from './checks/satisfy';
import { isGeneratorFunction } from './core/kinds';
import { showWithKind } from './core/wording';
import { reporting } from './lazy';
import type { Thrown } from './report/combine';
import { createSettings, type Extensions, type Options } from './settings';
import type { AssertThat, NoExtensions } from './types';

/** Runs every check in the callback, then throws one error for all that failed. */
export function softly<Result, X extends Extensions = NoExtensions>(
  callback: (assertThat: AssertThat<X>) => Result,
  options?: Options<X>,
): Result extends PromiseLike<unknown> ? Promise<void> : undefined;
export function softly(callback: (assertThat: AssertThat) => unknown, options?: Options): unknown {
  if (typeof callback !== 'function' || isGeneratorFunction(callback)) {
    throw reporting().createMisuseError(
      `softly() needs a plain or async function, but got ${showWithKind(callback)}`,
      softly,
    );
  }
  const failures: Error[] = [];
  const trialsOutside = trialsRunning();
  const settings = createSettings(options, collect, softly);
  settings.isCollecting = true;

  function collect(failure: Error): void {
    // A check that fails after the callback has ended must throw, since the list has been reported
    // already. So must a check inside a condition, as in `anySatisfy()`, which catches the failure
    // to learn that an element does not match.
    if (!settings.isCollecting || trialsRunning() > trialsOutside) throw failure;
    failures.push(failure);
  }

  function unawaited(): Thrown | undefined {
    const [name] = settings.waiting;
    if (!name) return undefined;
    return {
      error: reporting().createMisuseError(
        `softly() ended while ${name}() was still waiting for its promise: await that check`,
        softly,
      ),
    };
  }

  function finish(thrown = unawaited()): void {
    settings.isCollecting = false;
    if (failures.length > 0) throw reporting().combineFailures(settings, failures, thrown, softly);
    if (thrown) throw thrown.error;
  }

  let result: unknown;
  try {
    result = callback(assertThatWith(settings));
  } catch (error) {
    finish({ error });
  }
  if (isThenable(result)) {
    const ending = Promise.resolve(result).then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    return mustBeAwaited(ending.then(finish), 'softly', callSiteOf(softly));
  }
  finish();
  return undefined;
}
