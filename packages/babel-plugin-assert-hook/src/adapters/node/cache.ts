import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheKey, digest } from '../cache-key';
import type * as Instrumenting from '../instrument-source';
import type { Project } from '../project';

interface Entry {
  key: string;
  result?: Instrumenting.Instrumented;
}

function read(file: string): Entry | undefined {
  try {
    return JSON.parse(readFileSync(file, 'utf8')) as Entry;
  } catch {
    return undefined;
  }
}

function write(file: string, entry: Entry): void {
  // Test files run in parallel, and none must read half an entry.
  const draft = `${file}.${Math.random().toString(36).slice(2)}`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, JSON.stringify(entry));
    renameSync(draft, file);
  } catch {
    // A read-only project runs without a cache.
  }
}

/** Loading Babel takes longer than most test files do. One entry a file keeps the cache small. */
export function instrumentCached(
  source: Instrumenting.Source,
  project: Project,
): Instrumenting.Instrumented | undefined {
  const file = join(project.root, 'node_modules/.cache/assert-hook', digest([source.filename]));
  const key = cacheKey(source, project);
  const entry = read(file);
  if (entry?.key === key) return entry.result;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a warm run does without it
  const { instrumentSource } = require('../instrument-source') as typeof Instrumenting;
  const result = instrumentSource(source, project);
  write(file, { key, result });
  return result;
}
