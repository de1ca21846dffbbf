import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';

type Slot = [holder: Record<string, unknown>, key: string, original: unknown];

function slotsOf(object: object, keys: string[]): Slot[] {
  const holder = object as Slot[0];
  return keys.map((key) => [holder, key, holder[key]]);
}

/** What tests mock and we use, also through Node's loader, as it was before any test ran. */
const SLOTS = [
  ...slotsOf(
    fs,
    Object.keys(fs).filter((key) => key.endsWith('Sync')),
  ),
  ...slotsOf(path, Object.keys(path)),
  ...slotsOf(Module, ['_load', '_resolveFilename']),
  ...slotsOf(Module.prototype, ['require', 'load']),
  ...slotsOf(process, ['cwd']),
  ...slotsOf(JSON, ['parse', 'stringify']),
  ...slotsOf(Math, ['random']),
  ...slotsOf(Error, ['stackTraceLimit', 'prepareStackTrace']),
];

/** Runs our work in a test's process so that it meets no mock, and leaves no change behind. */
export function isolated<Result>(work: () => Result): Result {
  const found = SLOTS.map(([holder, key]) => holder[key]);
  const put = (values: unknown[]): void => {
    SLOTS.forEach(([holder, key], index) => {
      if (holder[key] !== values[index]) Reflect.set(holder, key, values[index]);
    });
  };
  put(SLOTS.map(([, , original]) => original));
  try {
    return work();
  } finally {
    put(found);
  }
}
