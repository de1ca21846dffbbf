import { runtime } from './runtime';
import { hasTag, isClassInstance, isRecord, isThenable } from './values';

function describe(value: unknown): string {
  if (isThenable(value)) return 'a promise';
  if (typeof value === 'function') return 'a function';
  // An app or a database client is long, and may hold a password.
  if (isClassInstance(value)) return `an instance of ${(value as object).constructor.name}`;
  const kind = Array.isArray(value) ? 'an array' : `a long ${typeof value}`;
  return runtime().printIfShort(value, 60) ?? (isRecord(value) ? 'an object' : kind);
}

/** `label` names the function and its argument: `queries: fn`. */
export function wrongArgument(label: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${label} must be ${expected}, but got ${describe(value)}.`);
}

export function wrongDatabase(label: string, expected: string, value: unknown): TypeError {
  const { message } = wrongArgument(label, expected, value);
  const isLibrary = isClassInstance(value);
  return new TypeError(
    isLibrary
      ? `${message} For Drizzle, Kysely and the like, pass the Pool that they use.`
      : message,
  );
}

export function checkFunction(label: string, value: unknown): void {
  if (typeof value !== 'function') throw wrongArgument(label, 'a function', value);
  if (hasTag(value, 'GeneratorFunction') || hasTag(value, 'AsyncGeneratorFunction')) {
    throw new TypeError(`${label} must not be a generator, whose body would never run.`);
  }
}

/** A misspelt key would otherwise be a check that silently never runs. */
export function checkKeys(label: string, value: unknown, valid: readonly string[]): void {
  const list = valid.join(', ');
  if (!isRecord(value)) throw wrongArgument(label, `an object such as { ${list} }`, value);
  const unknown = Object.keys(value).find((key) => !valid.includes(key));
  if (unknown !== undefined) {
    throw new TypeError(`${label} has an unknown key ${describe(unknown)}. Valid keys: ${list}.`);
  }
}
