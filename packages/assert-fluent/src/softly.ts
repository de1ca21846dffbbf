import { assertThatWith } from './assert-that';
import { isGeneratorFunction, isThenable } from './compare/classify';
import type { Extensions } from './core/extensions';
import { combineFailures, type Thrown } from './report/combine';
import { createMisuseError } from './report/errors';
import { showWithKind } from './report/wording';
import { createSettings, type Options } from './settings';
import type { AssertThat, NoExtensions } from './types';

/** Runs every check in the callback, then throws one error for all that failed. */
export function softly<Result, X extends Extensions = NoExtensions>(
  callback: (assertThat: AssertThat<X>) => Result,
  options?: Options<X>,
): Result extends PromiseLike<unknown> ? Promise<void> : undefined;
export function softly(callback: (assertThat: AssertThat) => unknown, options?: Options): unknown {
  if (typeof callback !== 'function' || isGeneratorFunction(callback)) {
    throw createMisuseError(
      `softly() needs a plain or async function, but got ${showWithKind(callback)}`,
      softly,
    );
  }
  const failures: Error[] = [];
  let isFinished = false;
  const settings = createSettings(options, collect, softly);

  function collect(failure: Error): void {
    // Nobody would read the list again, so a check that comes late throws.
    if (isFinished) throw failure;
    failures.push(failure);
  }

  function unawaited(): Thrown | undefined {
    if (settings.waiting === 0) return undefined;
    return { error: createMisuseError('softly() ended before rejects() did: await it', softly) };
  }

  function finish(thrown = unawaited()): void {
    isFinished = true;
    if (failures.length > 0) throw combineFailures(settings, failures, thrown, softly);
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
    return ending.then(finish);
  }
  finish();
  return undefined;
}
