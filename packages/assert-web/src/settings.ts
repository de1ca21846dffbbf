import { callSiteOf, mustBeAwaited } from 'assert-runtime/awaiting';
import { checkFunction, wrongArgument } from './arguments';
import { throwFirst } from './clean-up';
import { layered, type Restore } from './layers';
import { saveProperty, writeProperty } from './property';
import { hasTag, isObject, isRecord, isThenable } from './values';

/** A thenable, such as a query builder, comes back as a promise of its result. */
type Settled<Result> = Result extends PromiseLike<unknown> ? Promise<Awaited<Result>> : Result;

function locked(action: string, key: PropertyKey): TypeError {
  return new TypeError(
    `settings: cannot ${action} "${String(key)}", because target is frozen, sealed or read-only.`,
  );
}

function override(target: object, key: PropertyKey, value: unknown): Restore {
  const putBack = saveProperty(target, key);
  // Jest's copy of `process.env` does not turn values into strings, as the real one does.
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- as the real one does
  const stored = target === process.env && value !== undefined ? String(value) : value;
  if (!writeProperty(target, key, stored)) throw locked('override', key);
  return layered(target, key, () => {
    if (!putBack()) throw locked('restore', key);
  });
}

/**
 * Runs `fn` with some properties of `target` overridden, and restores them when it has returned,
 * thrown or settled. An override of `undefined` removes the property.
 */
export function settings<Result>(
  target: object,
  overrides: object,
  fn: () => Result,
): Settled<Result> {
  if (!isObject(target) || Symbol.iterator in target || hasTag(target, 'Promise')) {
    throw wrongArgument('settings: target', 'process.env or a configuration object', target);
  }
  if (!isRecord(overrides)) throw wrongArgument('settings: overrides', 'an object', overrides);
  checkFunction('settings: fn', fn);

  const restores: Restore[] = [];
  function finish(...errors: unknown[]): void {
    for (const restore of restores) {
      try {
        restore();
      } catch (error) {
        errors.push(error);
      }
    }
    throwFirst(errors);
  }

  let result: unknown;
  try {
    for (const key of Reflect.ownKeys({ ...overrides })) {
      restores.unshift(override(target, key, overrides[key]));
    }
    result = fn();
  } catch (error) {
    finish(error);
  }
  const succeed = (value: unknown): unknown => {
    finish();
    return value;
  };
  if (!isThenable(result)) return succeed(result) as Settled<Result>;
  const ending = Promise.resolve(result).then(succeed, finish);
  return mustBeAwaited(ending, 'settings', callSiteOf(settings)) as Settled<Result>;
}
