import { relative, sep } from 'node:path';
import type { ResolvedOptions } from './options';
import { PRAGMA } from './pragma';

const TEST_FILE = /\.(test|spec)\.[^/]+$|(^|\/)(tests?|__tests__)\//;
export const DEPENDENCY = /(^|\/)node_modules\//;
const HOOK_CALL = /\.(call|callAsync|subject)\(\s*['"`]\{\\?"version\\?":\d+,\\?"role/;

/** The name under which a file is judged and reported: the same on every machine. */
export function projectPath(root: string, filename: string): string {
  return relative(root, filename).split(sep).join('/');
}

/** Why the `files` option leaves out a file that has no pragma, if it does. */
export function whyNotSelected(
  path: string | undefined,
  { files }: ResolvedOptions,
): string | undefined {
  if (files === 'all') return undefined;
  if (files === 'pragma') return `files is 'pragma' and it has no ${PRAGMA} comment`;
  if (path === undefined) return undefined;
  if (DEPENDENCY.test(path)) return 'it is in node_modules';
  return TEST_FILE.test(path) ? undefined : `it is not a test file and has no ${PRAGMA} comment`;
}

/** Why the text alone shows that there is nothing to instrument, if it does. */
export function whyNothingToDo(code: string, options: ResolvedOptions): string | undefined {
  const mentions = (word: string): boolean => code.includes(word);
  const mayAssert =
    mentions('assert') ||
    (options.expect && mentions('expect')) ||
    options.modules.some(mentions) ||
    options.callees.some(({ names }) => names.every((name) => name === '*' || mentions(name)));
  if (!mayAssert) return 'it has no assertion';
  return HOOK_CALL.test(code) ? 'it is instrumented already' : undefined;
}
