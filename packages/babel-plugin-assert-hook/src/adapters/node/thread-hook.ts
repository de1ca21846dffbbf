/**
 * The hook for Node's thread of loaders. No test runs there, so reads stay intercepted for good,
 * which serves loaders that read a file themselves, as those of Yarn, Playwright and tsx do.
 */
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { confirm, ownScriptAt, withSource, type Context, type Loaded } from './import-hook';
import { interceptAsyncReads, Loading, pathOf } from './reads';
import { leaveToTsNode } from './ts-node';

const underWay = new Map<unknown, Loading>();
const find = (file: unknown): Loading | undefined => underWay.get(pathOf(file));

const { readFileSync } = fs;
fs.readFileSync = ((...args: Parameters<typeof readFileSync>) => {
  const content = readFileSync(...args);
  return find(args[0])?.substitute(content) ?? content;
}) as typeof readFileSync;
interceptAsyncReads(find);
syncBuiltinESMExports();

export async function load(
  url: string,
  context: Context,
  nextLoad: (url: string, context: Context) => Promise<Loaded>,
): Promise<Loaded> {
  // Playwright first compiles a file under another name, and keeps the result for the real import.
  const realUrl = url.replace(/\.esm\.preflight$/, '');
  const filename = ownScriptAt(realUrl);
  if (filename === undefined) return nextLoad(url, context);
  if (leaveToTsNode(filename)) return nextLoad(url, { ...context, source: undefined });
  // This hook is in the chain once for each loader that came after it.
  const outer = underWay.get(filename);
  if (outer) return nextLoad(url, withSource(context, outer));
  const loading = new Loading(filename);
  underWay.set(filename, loading);
  try {
    const loaded = await nextLoad(url, withSource(context, loading));
    if (url === realUrl) confirm(loading, loaded);
    return loaded;
  } finally {
    underWay.delete(filename);
  }
}
