import { relative, sep } from 'node:path';
import type picomatch from 'picomatch';
import type { ResolvedOptions } from './options';
import { PRAGMA } from './pragma';

/** What Jest, Vitest, node --test, Mocha, Jasmine, Playwright, Cypress and Bun take for tests. */
const TEST_FILES = [
  /(^|\/)(tests?|__tests?__)\//,
  /\.(test|spec|e2e-spec|cy)\.[^/]+$/,
  /((^|[/_-])test|(^|[/_])spec|(^|\/)test-[^/]*)\.[^./]+$/,
  /(^|\/)spec\/(helpers\/|.*[sS]pec\.[^./]+$)/,
];
export const DEPENDENCY = /(^|\/)node_modules\//;
const SHOULD = /\.should\b|\bshould\s*\.|\bshould\(/;
// A call of the runtime in instrumented code of format 1, and of format 2.
const HOOK_CALL =
  /\.(call|callAsync|subject)\(\s*['"`]\{\\?"version\\?":\d+,\\?"role|\.failed\(\s*\$ah_*Error\b/;

/** The name under which a file is judged and reported: the same on every machine. */
export function projectPath(root: string, filename: string): string {
  // Asked for every module that Node loads, and nearly always for one below the root.
  const isBelow = filename.startsWith(root + sep) && !filename.includes(`${sep}.`);
  const path = isBelow ? filename.slice(root.length + 1) : relative(root, filename);
  return path.replaceAll(sep, '/');
}

export function isTestFile(path: string): boolean {
  return TEST_FILES.some((pattern) => pattern.test(path));
}

const matchers = new Map<string, (path: string) => boolean>([['tests', isTestFile]]);

function matches(path: string, glob: string): boolean {
  let matcher = matchers.get(glob);
  if (!matcher) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most projects have no globs
    const compile = require('picomatch') as typeof picomatch;
    matcher = compile(glob, { dot: true });
    matchers.set(glob, matcher);
  }
  return matcher(path);
}

/**
 * Whether a path matches the globs. If all of them are exclusions, they apply to the default test
 * files.
 */
function isListed(path: string, globs: readonly string[]): boolean {
  const isExclusion = (glob: string): boolean => /^!(?!\()/.test(glob);
  const included = globs.filter((glob) => !isExclusion(glob));
  const excluded = globs.filter(isExclusion).map((glob) => glob.slice(1));
  if (included.length === 0 && excluded.length > 0) included.push('tests');
  return (
    included.some((glob) => matches(path, glob)) && !excluded.some((glob) => matches(path, glob))
  );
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
  if (isListed(path, [files].flat())) return undefined;
  const problem = files === 'tests' ? 'it is not a test file' : 'it does not match "files"';
  return `${problem} and has no ${PRAGMA} comment`;
}

/** Whether a text seems to have assertions that need the option `expect`. */
export function usesExpect(code: string): boolean {
  return /(?<!\.)\bexpect\(/.test(code) || SHOULD.test(code);
}

export function isInstrumented(code: string): boolean {
  return HOOK_CALL.test(code);
}

/** Why the text alone shows that there is nothing to instrument, if it does. */
export function whyNothingToDo(code: string, options: ResolvedOptions): string | undefined {
  const mentions = (word: string): boolean => code.includes(word);
  const mayAssert =
    mentions('assert') ||
    (options.expect && (mentions('expect') || SHOULD.test(code))) ||
    options.modules.some(mentions) ||
    options.callees.some(({ names }) => names.every((name) => name === '*' || mentions(name)));
  if (!mayAssert) {
    return `it has no assertion${usesExpect(code) ? ', since the option `expect` is off' : ''}`;
  }
  return isInstrumented(code) ? 'it is instrumented already' : undefined;
}

/** Vitest takes a source file with tests in it for a test file. A production build must not. */
export function hasInSourceTests(
  code: string,
  path: string | undefined,
  { files }: ResolvedOptions,
): boolean {
  return (
    files === 'tests' &&
    process.env.VITEST !== undefined &&
    !DEPENDENCY.test(path ?? '') &&
    code.includes('import.meta.vitest')
  );
}
