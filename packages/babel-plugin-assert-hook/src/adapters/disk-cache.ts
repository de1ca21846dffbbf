import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { packagesAround } from '../packages';
import type { Output } from './instrument-source';
import type { Job, Outcome } from './instrumenter';
import { pluginFiles } from './plugin-files';

interface Summary extends Omit<Outcome, 'result'> {
  /** That of the code, by which an entry that was cut short is told. */
  length: number;
}

/** FNV-1a. It is short and can collide, so no entry is trusted by it alone. */
export function checksum(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  }
  return hash >>> 0;
}

/**
 * Never creates a node_modules folder, because a child process may run in a folder that a test
 * inspects.
 */
function cacheFolder(root: string): string | undefined {
  const folders = packagesAround(root).map(({ directory }) => join(directory, 'node_modules'));
  const modules = process.versions.pnp ? folders[0] : folders.find(existsSync);
  return modules && join(modules, '.cache/assert-hook');
}

function entryFor(filename: string, root: string): string | undefined {
  const folder = cacheFolder(root);
  return folder && join(folder, `${basename(filename)}-${checksum(filename).toString(36)}.txt`);
}

/** Whether there is a cache, and it has nothing at all for a file. */
export function awaitsEntry(filename: string, root: string): boolean {
  const file = entryFor(filename, root);
  return file !== undefined && !existsSync(file);
}

/**
 * An entry has five parts, each on a line of its own: the key, the summary, the map, the shifts and
 * the code. Only the code may have line breaks, so none of these long texts has to be escaped.
 */
function read(file: string, key: string): Outcome | undefined {
  try {
    const entry = readFileSync(file, 'utf8');
    if (!entry.startsWith(`${key}\n`)) return undefined;
    const head = entry.split('\n', 4);
    const [, summary = '', map, shifts] = head;
    const { log, problem, length } = JSON.parse(summary) as Summary;
    const codeStart = head.reduce((offset, line) => offset + line.length + 1, 0);
    const result: Output = { code: entry.slice(codeStart) };
    if (map) result.map = map;
    if (shifts) result.shifts = shifts;
    if (result.code.length !== length) return undefined;
    return { result: length > 0 ? result : undefined, problem, log };
  } catch {
    return undefined;
  }
}

function write(file: string, key: string, { result, problem, log }: Outcome): void {
  const { map = '', shifts = '', code = '' } = result ?? {};
  // Half a surrogate pair, which another plugin may hand over, would not come back from a file.
  if (!code.isWellFormed()) return;
  const summary: Summary = { log, problem, length: code.length };
  // Test files run in parallel, and none must read half an entry.
  const draft = `${file}.${Math.random().toString(36).slice(2)}`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, [key, JSON.stringify(summary), map, shifts, code].join('\n'));
    renameSync(draft, file);
  } catch {
    // A read-only project runs without a cache.
  }
}

let pluginStamp: string | undefined;

/**
 * Identifies the plugin's version by file times and sizes, which is cheap enough for every process.
 * Yarn's archives give all files the same time, so the path is included too.
 */
function stampPlugin(): string {
  const stats = pluginFiles().map((file) => statSync(file));
  return __dirname + stats.map(({ mtimeMs, size }) => `${mtimeMs}:${size}`).join();
}

/**
 * Caches instrumented text on disk, since parsing takes longer than many test files do. Each file
 * has only one entry, which keeps the cache small.
 */
export function remember(job: Job, work: () => Outcome): Outcome {
  const file = entryFor(job.source.filename, job.project.root);
  if (file === undefined) return work();
  // The whole job, since comparing it is quicker than loading `node:crypto`.
  const key = JSON.stringify([(pluginStamp ??= stampPlugin()), job]);
  let outcome = read(file, key);
  if (!outcome) write(file, key, (outcome = work()));
  return outcome;
}
