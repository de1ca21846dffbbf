import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';

type SavedProperty = [holder: Record<string, unknown>, key: string, original: unknown];

function save(object: object, keys: string[]): SavedProperty[] {
  const holder = object as SavedProperty[0];
  return keys.map((key) => [holder, key, holder[key]]);
}

/**
 * The functions that tests often mock and that we or Node's loader use, as they were before any
 * test ran.
 */
const ORIGINALS = [
  ...save(
    fs,
    Object.keys(fs).filter((key) => key.endsWith('Sync')),
  ),
  ...save(path, Object.keys(path)),
  ...save(Module, ['_load', '_resolveFilename']),
  ...save(Module.prototype, ['require', 'load']),
  ...save(process, ['cwd']),
  ...save(JSON, ['parse', 'stringify']),
  ...save(Math, ['random']),
  ...save(globalThis, ['structuredClone']),
  ...save(Error, ['stackTraceLimit', 'prepareStackTrace']),
];

/**
 * What a test has assigned to `Object.prototype` would turn up in every syntax node. This takes it
 * away, and returns a function that puts it back.
 */
function hideInheritedKeys(): () => void {
  const { prototype } = Object;
  const added = Object.keys(prototype).map((key) => ({
    key,
    descriptor: { __proto__: null, ...Object.getOwnPropertyDescriptor(prototype, key) },
  }));
  for (const { key } of added) Reflect.deleteProperty(prototype, key);
  return () => {
    for (const { key, descriptor } of added) Reflect.defineProperty(prototype, key, descriptor);
  };
}

/** Runs our work in a test's process so that it meets no mock, and leaves no change behind. */
export function isolated<Result>(work: () => Result): Result {
  const found = ORIGINALS.map(([holder, key]) => holder[key]);
  const put = (values: unknown[]): void => {
    ORIGINALS.forEach(([holder, key], index) => {
      if (holder[key] !== values[index]) Reflect.set(holder, key, values[index]);
    });
  };
  put(ORIGINALS.map(([, , original]) => original));
  const restoreKeys = hideInheritedKeys();
  try {
    return work();
  } finally {
    restoreKeys();
    put(found);
  }
}
