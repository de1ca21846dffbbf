import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { saveProperty } from '../property';
import { hasTag, type AnyFunction } from '../values';

export function isFileName(value: unknown): value is string | URL {
  return typeof value === 'string' || hasTag(value, 'URL');
}

function toPath(file: string | URL): string {
  const text = String(file);
  return text.startsWith('file:') ? fileURLToPath(text) : text;
}

/** Where a relative name is looked for: beside the file that calls `callee`, then from the cwd. */
export function foldersOfCall(callee: AnyFunction): string[] {
  const putBack = saveProperty(Error, 'prepareStackTrace');
  const call: { stack?: unknown } = {};
  let file: unknown;
  try {
    Error.prepareStackTrace = (_, [frame]) => frame?.getFileName();
    Error.captureStackTrace(call, callee);
    file = call.stack;
  } finally {
    putBack();
  }
  const path = typeof file === 'string' ? toPath(file) : '';
  return isAbsolute(path) ? [dirname(path), process.cwd()] : [process.cwd()];
}

export function readJsonFile(label: string, file: string | URL, folders: string[]): unknown {
  const candidates = [...new Set(folders.map((folder) => resolve(folder, toPath(file))))];
  const path = candidates.find((candidate) => existsSync(candidate));
  if (!path) {
    throw new TypeError(
      `${label} must name a JSON file, but there is no ${candidates.join(' or ')}.`,
    );
  }
  try {
    return JSON.parse(readFileSync(path, 'utf8').replace(/^\uFEFF/, ''));
  } catch (cause) {
    const reason = (cause as Error).message;
    throw new TypeError(`${label} must name a JSON file, but ${path} is not one: ${reason}`, {
      cause,
    });
  }
}
